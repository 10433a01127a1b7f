using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Damage;

/// <summary>
/// Damage on the user's design S-N curve. Stresses are elastic, as design codes want them, and are held as
/// σ·(1 + ν)·√2/E in counts: a principal stress is then |(u, v)| + √3·|w|, and stays under 2^28.
/// </summary>
internal sealed class StressLife
{
    public const long RootThree = 28378;

    private const int Bits = FixedPoint.RatioBits,
        LogBits = ProfileLayout.LogBits;

    /// <summary>Which stress, as <see cref="ProfileLayout.DesignStress"/> numbers them.</summary>
    public readonly int Measure;

    /// <summary>The range lies along the loop's longest chord.</summary>
    public readonly bool IsOnChordLength;

    public readonly bool CorrectsForMean;

    private readonly int[] _words;
    private readonly int _meanRule;
    private readonly bool _hasCurve;

    public StressLife(Profile profile)
    {
        _words = profile.Words;
        _meanRule = _words[ProfileLayout.MeanRule];
        CorrectsForMean = _meanRule != ProfileLayout.NoMeanRule;
        _hasCurve = profile.HasDesignCurve;
        Measure = profile.SpectrumStress();
        IsOnChordLength = Measure == ProfileLayout.VonMises || Measure == ProfileLayout.HullStress;
    }

    /// <summary>The stress range between two states that differ by so much in the (u, v) plane and in w.</summary>
    public int Range(int planar, int w)
    {
        if (IsOnChordLength)
            return (int)((FixedPoint.Length(planar, w) * RootThree) >> Bits);

        int normal = (int)(((w < 0 ? -w : w) * RootThree) >> Bits);
        return planar + (Measure == ProfileLayout.Tresca && planar > normal ? planar : normal);
    }

    /// <summary>The fully reversed range that does the same damage as the loop's about the box's mean.</summary>
    public long Corrected(Loop loop, Box box) => Corrected(loop.StressRange, Mean(loop, box));

    public long Damage(long range)
    {
        int[] words = _words;
        if (!_hasCurve || range < words[ProfileLayout.SegmentsEnd - ProfileLayout.SegmentLength])
            return 0;

        int at = ProfileLayout.Segments;
        while (range < words[at])
            at += ProfileLayout.SegmentLength;

        // Life in the steps of the other tables: twice the binary logarithm of the reversals.
        long step = words[at + 1] - (((long)words[at + 2] * Log2(range)) >> (LogBits - 1));
        return step <= 0 ? LifeTables.MostDamage
            : step >= ProfileLayout.LifeSteps << LogBits ? 0
            : LifeTables.DamageAt((int)(step >> LogBits), ((int)step & ((1 << LogBits) - 1)) >> (LogBits - Bits));
    }

    /// <summary>The decimal logarithm of the cycles that a segment gives a range, in ten-thousandths.</summary>
    public static long LogCycles(Profile profile, int segment, long range)
    {
        const int LogTwo = 30_103;
        long step = profile.Words[segment + 1] - (((long)profile.Words[segment + 2] * Log2(range)) >> (LogBits - 1));
        return ((step - (2 << LogBits)) * LogTwo / 20) >> LogBits;
    }

    /// <summary>Within 0.0002, for a value from 1 up.</summary>
    private static int Log2(long value)
    {
        int octaves = LogBits;
        for (; value < 1 << (LogBits - 2); value <<= 3)
            octaves -= 3;

        for (; value < 1 << LogBits; value <<= 1)
            octaves--;

        for (; value >= 2 << LogBits; value >>= 1)
            octaves++;

        // A quartic for log2(1 + x) that is exact at both ends.
        long x = value - (1 << LogBits);
        return (octaves << LogBits)
            + (int)(
                (x * (94287 + ((x * (-44444 + ((x * (21093 + ((x * -5400) >> LogBits))) >> LogBits))) >> LogBits)))
                >> LogBits
            );
    }

    /// <summary>
    /// For principal stress, the mean on the plane that has the range; else the sum of the mean normal stresses.
    /// </summary>
    private long Mean(Loop loop, Box box)
    {
        long centre = (box.MeanW * RootThree) >> Bits;
        if (Measure != ProfileLayout.Principal)
            return 2 * centre;

        // Where the range is all shear two planes tie, and where it has none all do.
        // The highest mean among them counts.
        long planar = FixedPoint.Length(loop.ChordU, loop.ChordV),
            normal = (loop.ChordW * RootThree) >> Bits;
        long noise = (planar + (normal < 0 ? -normal : normal)) / 20;
        if (planar <= noise)
            return centre + box.MeanRadius;

        long along = (((long)box.MeanU * loop.ChordU) + ((long)box.MeanV * loop.ChordV)) / planar;
        return centre + (normal > noise || (normal >= -noise && along > 0) ? along : -along);
    }

    /// <summary>Held under 2^40.</summary>
    private long Corrected(long range, long mean)
    {
        if (_meanRule == ProfileLayout.Goodman)
        {
            // A compressive mean earns no credit.
            long ultimate = _words[ProfileLayout.UltimateStress];
            return mean <= 0 ? range
                : mean >= ultimate - (ultimate >> 10) ? 1L << 40
                : range * ultimate / (ultimate - mean);
        }

        // Smith, Watson and Topper: twice the geometric mean of the peak and the amplitude.
        long twicePeak = range + (2 * mean),
            square = twicePeak * range,
            root = twicePeak > range ? twicePeak : range;
        if (square <= 0)
            return 0;

        for (long next; (next = (root + (square / root)) >> 1) < root; )
            root = next;

        return root;
    }
}
