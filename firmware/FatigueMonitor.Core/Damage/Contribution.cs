using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Damage;

/// <summary>
/// What one cycle or half cycle adds to the tally, as a run of longs: an object for each open range would take three
/// times the memory.
/// </summary>
internal static class Contribution
{
    public const int Hull = 0,
        Itoh = 1,
        Sn = 2,
        TagsAndCycles = 3,
        Length = 4;

    // The tags are the upper half of their long: the class of f_NP, these flags, the matrix's cell, and the position in
    // the spectrum.
    public const int FNpClassMask = 7,
        Closed = 8,
        Hydrostatic = 16,
        Overload = 32,
        Undersampled = 64,
        BeyondFit = 128,
        Doubts = Hydrostatic | Overload | Undersampled | BeyondFit;
    public const int CellShift = 8,
        CellMask = 255,
        PositionShift = 16;

    /// <summary>
    /// From f_NP = 0.4 on, the hull's stress range is over 5 % more than that between any two moments.
    /// </summary>
    public const int FirstOutOfPhaseClass = 2;

    private const int FewestFramesInLeg = 5;

    /// <summary>Writes the assessor's loop as so many cycles.</summary>
    public static void Write(long[] records, int at, LoopAssessor assessor, Profile profile, int cycles, int flags)
    {
        Loop loop = assessor.Loop;
        records[at + Hull] = Tally.Part(loop.HullDamage, cycles);
        records[at + Itoh] = Tally.Part(loop.ItohDamage, cycles);
        records[at + Sn] = loop.SnDamage == 0 ? 0 : Tally.Part(loop.SnDamage, cycles);
        records[at + TagsAndCycles] = ((long)(TagsOf(loop, assessor, profile) + flags) << 32) + cycles;
    }

    /// <summary>Of the loop's design stress range in the spectrum.</summary>
    public static int PositionOf(Loop loop, Profile profile) =>
        StressSpectrum.Position(
            (loop.DesignRange * profile.Words[ProfileLayout.StressPerCount]) >> ProfileLayout.StressPerCountBits
        );

    private static int TagsOf(Loop loop, LoopAssessor assessor, Profile profile)
    {
        Box box = assessor.Box;

        int fNpClass = (loop.FNp * Tally.FNpClasses) >> FixedPoint.RatioBits;
        int tags =
            (PositionOf(loop, profile) << PositionShift)
            + (CycleMatrix.Cell(loop.PrincipalRange, MeanStrain(box, profile), profile) << CellShift)
            + (fNpClass < Tally.FNpClasses ? fNpClass : Tally.FNpClasses - 1);
        if (loop.IsHydrostatic)
            tags += Hydrostatic;

        if (loop.IsBeyondFit)
            tags += BeyondFit;

        if (box.Duration < assessor.Legs * FewestFramesInLeg * box.Path.TicksInFrame)
            tags += Undersampled;

        return tags;
    }

    /// <summary>
    /// The principal strain of the larger magnitude at the middle of the box, with its sign, in counts.
    /// </summary>
    private static int MeanStrain(Box box, Profile profile)
    {
        long mean = ((long)box.MeanW * profile.MohrMeanPerW) >> FixedPoint.RatioBits;
        int radius = box.MeanRadius;

        // In pure shear the two are equal, and rounding must not pick the sign.
        return (int)(
            ((mean < -(radius >> 6) ? mean - radius : mean + radius) * FixedPoint.InverseRootTwo)
            >> FixedPoint.RatioBits
        );
    }
}
