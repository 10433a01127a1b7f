using System;

namespace FatigueMonitor.Core.Damage;

/// <summary>
/// The running totals.
/// Sums are exact, so nothing is lost however small it is, and an open range can be taken out again.
/// </summary>
public sealed class Tally
{
    public const int FNpClasses = 5;

    internal const int Sums = (int)DamageSum.SnOutsideSpectrum + 1;

    private const long FractionMask = (1L << FixedPoint.DamageBits) - 1;

    internal readonly long[] Wholes = new long[Sums],
        Fractions = new long[Sums];

    internal readonly StressSpectrum Spectrum = new();

    internal Tally() { }

    /// <summary>With <see cref="FixedPoint.CycleBits"/> binary places: room for 8e12 cycles.</summary>
    public long Cycles { get; internal set; }

    /// <summary>How many cycles were closed before their time because a stack was full.</summary>
    public long EarlyClosures { get; internal set; }

    public CycleMatrix Matrix { get; } = new();

    public long Whole(DamageSum sum) => Wholes[(int)sum];

    /// <summary>With <see cref="FixedPoint.DamageBits"/> binary places.</summary>
    public long Fraction(DamageSum sum) => Fractions[(int)sum];

    /// <summary>
    /// The sum as one number with <see cref="FixedPoint.DamageBits"/> binary places, held at 8 from there on.
    /// </summary>
    public long Capped(DamageSum sum) =>
        Wholes[(int)sum] >= 8
            ? 8L << FixedPoint.DamageBits
            : (Wholes[(int)sum] << FixedPoint.DamageBits) + Fractions[(int)sum];

    /// <summary>Whether <paramref name="part"/> is more than one in so many of the hull damage.</summary>
    public bool Exceeds(DamageSum part, int oneIn) => Exceeds(part, oneIn, DamageSum.Hull);

    internal bool Exceeds(DamageSum part, int oneIn, DamageSum whole) =>
        Wholes[(int)whole] >= 8
            ? Wholes[(int)part] >= Wholes[(int)whole] / oneIn && Capped(part) > (8L << FixedPoint.DamageBits) / oneIn
            : Capped(part) > Capped(whole) / oneIn;

    /// <summary>A part of the hull damage, in thousandths of it.</summary>
    internal int PerMille(DamageSum part)
    {
        // Both are taken with as many binary places as the whole leaves room for.
        int hull = (int)DamageSum.Hull,
            bits = Wholes[hull] != 0 ? 8
            : Fractions[hull] >> 50 != 0 ? 40
            : FixedPoint.DamageBits;
        long whole = (Wholes[hull] << bits) + (Fractions[hull] >> (FixedPoint.DamageBits - bits));
        long share = (Wholes[(int)part] << bits) + (Fractions[(int)part] >> (FixedPoint.DamageBits - bits));
        return share >= whole ? (whole == 0 ? 0 : 1000) : (int)(1000 * share / whole);
    }

    /// <summary>The damage of a part of a cycle. Splitting the product keeps it in a long.</summary>
    internal static long Part(long damage, long cycles) =>
        ((damage >> FixedPoint.CycleBits) * cycles)
        + (((damage & ((1 << FixedPoint.CycleBits) - 1)) * cycles) >> FixedPoint.CycleBits);

    /// <summary>Adds a contribution, or with a sign of −1 takes it out.</summary>
    internal void Add(long[] records, int at, int sign)
    {
        long hull = records[at + Contribution.Hull] * sign,
            cycles = (int)records[at + Contribution.TagsAndCycles];
        long itoh = records[at + Contribution.Itoh] * sign,
            sn = records[at + Contribution.Sn] * sign;
        int tags = (int)(records[at + Contribution.TagsAndCycles] >> 32),
            fNpClass = tags & Contribution.FNpClassMask;
        Spectrum.Add(tags >> Contribution.PositionShift, cycles, sign);
        Cycles += cycles *= sign;
        Matrix.Add((tags >> Contribution.CellShift) & Contribution.CellMask, cycles, hull);

        // Every sum is tested for a carry at once, which halves the cost of adding them.
        long[] sums = Fractions;
        long all = (sums[(int)DamageSum.Hull] += hull) | (sums[(int)DamageSum.Itoh] += itoh);
        all |= sums[(int)DamageSum.FirstFNpClass + fNpClass] += hull;
        if ((tags & Contribution.Closed) != 0)
            all |= (sums[(int)DamageSum.ClosedHull] += hull) | (sums[(int)DamageSum.ClosedItoh] += itoh);

        if (sn != 0)
        {
            all |= sums[(int)DamageSum.Sn] += sn;
            if ((tags & Contribution.Closed) != 0)
                all |= sums[(int)DamageSum.ClosedSn] += sn;
            if (fNpClass >= Contribution.FirstOutOfPhaseClass)
                all |= sums[(int)DamageSum.OutOfPhaseSn] += sn;
        }

        if ((tags & Contribution.Doubts) != 0)
        {
            if ((tags & Contribution.Hydrostatic) != 0)
                all |= sums[(int)DamageSum.Hydrostatic] += hull;

            if ((tags & Contribution.Overload) != 0)
                all |= sums[(int)DamageSum.Overload] += hull;

            if ((tags & Contribution.Undersampled) != 0)
                all |= sums[(int)DamageSum.Undersampled] += hull;

            if ((tags & Contribution.BeyondFit) != 0)
                all |= sums[(int)DamageSum.BeyondFit] += hull;
        }
        for (int sum = 0; all >> FixedPoint.DamageBits != 0 && sum < Sums; sum++)
            Add((DamageSum)sum, 0);
    }

    /// <summary>
    /// Adds a cycle's damage, of 8 at most, for any number of cycles.
    /// The product is taken in four parts that each fit a long.
    /// </summary>
    internal void AddCycles(DamageSum sum, long damage, long cycles)
    {
        const int LowDamageBits = 30,
            LowCycleBits = FixedPoint.DamageBits - LowDamageBits;
        const long LowDamageMask = (1L << LowDamageBits) - 1,
            LowCycleMask = (1L << LowCycleBits) - 1;
        long whole = cycles >> FixedPoint.CycleBits,
            highCycles = whole >> LowCycleBits,
            lowCycles = whole & LowCycleMask;
        long highDamage = damage >> LowDamageBits,
            lowDamage = damage & LowDamageMask;
        long first = highDamage * lowCycles,
            second = lowDamage * highCycles;
        Wholes[(int)sum] += (highDamage * highCycles) + (first >> LowCycleBits) + (second >> LowDamageBits);
        Add(
            sum,
            ((first & LowCycleMask) << LowDamageBits)
                + ((second & LowDamageMask) << LowCycleBits)
                + (lowDamage * lowCycles)
        );
        Add(sum, Part(damage, cycles & ((1 << FixedPoint.CycleBits) - 1)));
    }

    internal void Clear(DamageSum sum) => Wholes[(int)sum] = Fractions[(int)sum] = 0;

    internal void Copy(DamageSum from, DamageSum to)
    {
        Wholes[(int)to] = Wholes[(int)from];
        Fractions[(int)to] = Fractions[(int)from];
    }

    internal void CopyFrom(Tally other)
    {
        Cycles = other.Cycles;
        EarlyClosures = other.EarlyClosures;
        Array.Copy(other.Wholes, Wholes, Sums);
        Array.Copy(other.Fractions, Fractions, Sums);
        Array.Copy(other.Matrix.CellCycles, Matrix.CellCycles, CycleMatrix.Cells);
        Array.Copy(other.Matrix.CellDamage, Matrix.CellDamage, CycleMatrix.Cells);
        Array.Copy(other.Spectrum.Cycles, Spectrum.Cycles, StressSpectrum.Bins);
        Array.Copy(other.Spectrum.Places, Spectrum.Places, StressSpectrum.Bins);
        Array.Copy(other.Spectrum.Squares, Spectrum.Squares, StressSpectrum.Bins);
    }

    internal void Add(DamageSum sum, long damage)
    {
        long carry = (Fractions[(int)sum] += damage) >> FixedPoint.DamageBits;
        if (carry == 0)
            return;

        Fractions[(int)sum] &= FractionMask;
        Wholes[(int)sum] += carry;
    }
}
