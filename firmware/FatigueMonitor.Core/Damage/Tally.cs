namespace FatigueMonitor.Core.Damage;

/// <summary>The running totals. Sums are exact, so nothing is lost however small it is, and an open range can be taken out again.</summary>
public sealed class Tally
{
    public const int FNpClasses = 5;

    internal const int Sums = (int)DamageSum.FirstFNpClass + FNpClasses;

    private const long FractionMask = (1L << FixedPoint.DamageBits) - 1;

    internal readonly long[] Wholes = new long[Sums], Fractions = new long[Sums];

    internal Tally()
    {
    }

    /// <summary>With <see cref="FixedPoint.CycleBits"/> binary places: room for 8e12 cycles.</summary>
    public long Cycles { get; internal set; }

    /// <summary>How many cycles were closed before their time because a stack was full.</summary>
    public long EarlyClosures { get; internal set; }

    public CycleMatrix Matrix { get; } = new();

    public long Whole(DamageSum sum) => Wholes[(int)sum];

    /// <summary>With <see cref="FixedPoint.DamageBits"/> binary places.</summary>
    public long Fraction(DamageSum sum) => Fractions[(int)sum];

    /// <summary>The sum as one number with <see cref="FixedPoint.DamageBits"/> binary places, held at 8 from there on.</summary>
    public long Capped(DamageSum sum) => Wholes[(int)sum] >= 8 ? 8L << FixedPoint.DamageBits : (Wholes[(int)sum] << FixedPoint.DamageBits) + Fractions[(int)sum];

    /// <summary>Whether <paramref name="part"/> is more than one in so many of the hull damage.</summary>
    public bool Exceeds(DamageSum part, int oneIn) => Wholes[(int)DamageSum.Hull] >= 8
        ? Wholes[(int)part] >= Wholes[(int)DamageSum.Hull] / oneIn && Capped(part) > (8L << FixedPoint.DamageBits) / oneIn
        : Capped(part) > Capped(DamageSum.Hull) / oneIn;

    /// <summary>The damage of a part of a cycle. Splitting the product keeps it in a long.</summary>
    internal static long Part(long damage, long cycles) =>
        ((damage >> FixedPoint.CycleBits) * cycles) + (((damage & ((1 << FixedPoint.CycleBits) - 1)) * cycles) >> FixedPoint.CycleBits);

    /// <summary>Adds a contribution, or with a sign of −1 takes it out.</summary>
    internal void Add(long[] records, int at, int sign)
    {
        long hull = records[at + Contribution.Hull] * sign, itoh = records[at + Contribution.Itoh] * sign, cycles = records[at + Contribution.Cycles] * sign;
        int tags = (int)records[at + Contribution.Tags];
        Cycles += cycles;
        Matrix.Add(tags >> Contribution.CellShift, cycles, hull);
        if (itoh != 0)
        {
            Add(DamageSum.Itoh, itoh);
            if ((tags & Contribution.Closed) != 0)
                Add(DamageSum.ClosedItoh, itoh);
        }

        if (records[at + Contribution.Sn] != 0)
        {
            Add(DamageSum.Sn, records[at + Contribution.Sn] * sign);
            if ((tags & Contribution.Closed) != 0)
                Add(DamageSum.ClosedSn, records[at + Contribution.Sn] * sign);
        }

        if (hull == 0)
            return;

        Add(DamageSum.Hull, hull);
        Add(DamageSum.FirstFNpClass + (tags & Contribution.FNpClassMask), hull);
        if ((tags & Contribution.Closed) != 0)
            Add(DamageSum.ClosedHull, hull);

        if ((tags & Contribution.Hydrostatic) != 0)
            Add(DamageSum.Hydrostatic, hull);

        if ((tags & Contribution.Overload) != 0)
            Add(DamageSum.Overload, hull);

        if ((tags & Contribution.Undersampled) != 0)
            Add(DamageSum.Undersampled, hull);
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
