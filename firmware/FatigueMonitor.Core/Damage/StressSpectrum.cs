namespace FatigueMonitor.Core.Damage;

/// <summary>
/// Cycles by design stress range, from which damage can be worked out again under another curve. Each bin also keeps
/// the mean and the spread of its ranges, so a steady load is known exactly, and so is how much of a bin passes a
/// cut-off.
/// </summary>
internal sealed class StressSpectrum
{
    /// <summary>Ranges are in 1/128 MPa.</summary>
    public const int MPaBits = 7;

    /// <summary>One bin under 2 MPa, then eight even ones in each octave up to 8,192 MPa.</summary>
    public const int Bins = 1 + (12 * BinsInOctave);

    /// <summary>Cycles have this many binary places, which leaves room for 3e11 of them in the squares.</summary>
    public const int CycleBits = 12;

    /// <summary>A place in a bin is one of 2^6.</summary>
    public const int PlaceBits = 6;

    private const int BinsInOctave = 8,
        LeastBinned = 2 << MPaBits,
        Largest = (LeastBinned << 12) - 1;
    private const int ToCycleBits = FixedPoint.CycleBits - CycleBits;

    /// <summary>By bin: the sums of the cycles, of cycles × place, and of cycles × place².</summary>
    public readonly long[] Cycles = new long[Bins],
        Places = new long[Bins],
        Squares = new long[Bins];

    /// <summary>The bin of a range and its place there, as one number.</summary>
    public static int Position(long range)
    {
        if (range < LeastBinned)
            return (int)range >> 2;

        // Doubling makes the first octave's 256 steps into its 8 × 64 places.
        int places = 2 * (range < Largest ? (int)range : Largest),
            bin = 1 - BinsInOctave;
        for (; places >= 32 * LeastBinned; places >>= 4)
            bin += 4 * BinsInOctave;

        for (; places >= 4 * LeastBinned; places >>= 1)
            bin += BinsInOctave;

        return (bin << PlaceBits) + places;
    }

    /// <summary>The range in the middle of a position.</summary>
    public static int RangeAt(int position)
    {
        int bin = position >> PlaceBits,
            place = position & ((1 << PlaceBits) - 1);
        return Lowest(bin) + ToRange(bin, (place << 6) + 32);
    }

    /// <summary>
    /// Takes cycles with <see cref="FixedPoint.CycleBits"/> binary places. With a sign of −1 it undoes an addition.
    /// </summary>
    public void Add(int position, long cycles, int sign)
    {
        int bin = position >> PlaceBits,
            place = position & ((1 << PlaceBits) - 1);
        long weight = ((cycles + (1 << (ToCycleBits - 1))) >> ToCycleBits) * sign;
        Cycles[bin] += weight;
        Places[bin] += weight *= place;
        Squares[bin] += weight * place;
    }

    public void Clear()
    {
        for (int bin = 0; bin < Bins; bin++)
            Set(bin, 0, 0, 0);
    }

    /// <summary>The mean range of a bin that has cycles.</summary>
    public int Mean(int bin)
    {
        // A place stands for the ranges up to the next.
        return Lowest(bin) + ToRange(bin, MeanPlace(bin) + 32);
    }

    /// <summary>Half the width of the even spread of ranges that has the bin's variance.</summary>
    public int Spread(int bin)
    {
        long variance = Variance(bin),
            root = 1 << (2 * PlaceBits);
        while (variance > 0 && root * root > 3 * variance)
            root = (root + (3 * variance / root)) >> 1;

        return variance > 0 ? ToRange(bin, root) : 0;
    }

    /// <summary>In 1/64 of a place.</summary>
    public int MeanPlace(int bin) => (int)(((Places[bin] << 6) + (Cycles[bin] >> 1)) / Cycles[bin]);

    /// <summary>In the square of that unit.</summary>
    public int Variance(int bin)
    {
        long cycles = Cycles[bin],
            squares = Squares[bin],
            mean = MeanPlace(bin);
        long meanSquare = cycles < 1L << 38 ? (squares << 12) / cycles : squares / (cycles >> 12);
        return meanSquare > mean * mean ? (int)(meanSquare - (mean * mean)) : 0;
    }

    /// <summary>Fills a bin from what <see cref="MeanPlace"/> and <see cref="Variance"/> gave.</summary>
    public void Set(int bin, long cycles, long meanPlace, long variance)
    {
        long meanSquare = (meanPlace * meanPlace) + variance;
        Cycles[bin] = cycles;
        Places[bin] = (cycles * meanPlace) >> 6;
        Squares[bin] = ((cycles >> 12) * meanSquare) + (((cycles & 0xFFF) * meanSquare) >> 12);
    }

    private static int Lowest(int bin)
    {
        int octave = (bin - 1) / BinsInOctave;
        return bin == 0 ? 0 : (BinsInOctave + ((bin - 1) % BinsInOctave)) * (LeastBinned / BinsInOctave) << octave;
    }

    private static int ToRange(int bin, long sixtyFourthsOfPlace)
    {
        long width = bin == 0 ? LeastBinned : (LeastBinned / BinsInOctave) << ((bin - 1) / BinsInOctave);
        return (int)((width * sixtyFourthsOfPlace) >> (2 * PlaceBits));
    }
}
