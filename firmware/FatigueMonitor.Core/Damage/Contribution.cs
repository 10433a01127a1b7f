using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Damage;

/// <summary>What one cycle or half cycle adds to the tally, as a run of longs: an object for each open range would take three times the memory.</summary>
internal static class Contribution
{
    public const int Hull = 0, Itoh = 1, Sn = 2, Cycles = 3, Tags = 4, Length = 5;

    public const int FNpClassMask = 7, Closed = 8, Hydrostatic = 16, Overload = 32, Undersampled = 64, CellShift = 7;

    private const int FewestFramesInCycle = 10;

    /// <summary>The tags of the assessor's loop, which spans <paramref name="halves"/> half cycles.</summary>
    public static int TagsOf(LoopAssessor assessor, Profile profile, int halves)
    {
        Loop loop = assessor.Loop;
        Box box = assessor.Box;
        int fNpClass = (loop.FNp * Tally.FNpClasses) >> FixedPoint.RatioBits;
        int tags = (CycleMatrix.Cell(loop.PrincipalRange, MeanStrain(box, profile), profile) << CellShift) + (fNpClass < Tally.FNpClasses ? fNpClass : Tally.FNpClasses - 1);
        if (loop.IsHydrostatic)
            tags += Hydrostatic;

        if (assessor.Effort == Effort.Bounded)
            tags += Overload;

        if (box.Duration < halves * (FewestFramesInCycle / 2) * box.Path.TicksInFrame)
            tags += Undersampled;

        return tags;
    }

    public static void Write(long[] records, int at, Loop loop, int cycles, int tags)
    {
        records[at + Hull] = Tally.Part(loop.HullDamage, cycles);
        records[at + Itoh] = Tally.Part(loop.ItohDamage, cycles);
        records[at + Sn] = loop.SnDamage == 0 ? 0 : Tally.Part(loop.SnDamage, cycles);
        records[at + Cycles] = cycles;
        records[at + Tags] = tags;
    }

    /// <summary>The principal strain of the larger magnitude at the middle of the box, with its sign, in counts.</summary>
    private static int MeanStrain(Box box, Profile profile)
    {
        long mean = ((long)box.MiddleW * profile.MohrMeanPerW) >> FixedPoint.RatioBits;
        int radius = FixedPoint.Length(box.MiddleU, box.MiddleV);

        // In pure shear the two are equal, and rounding must not pick the sign.
        return (int)(((mean < -(radius >> 6) ? mean - radius : mean + radius) * FixedPoint.InverseRootTwo) >> FixedPoint.RatioBits);
    }
}
