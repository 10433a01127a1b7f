using FatigueMonitor.Core.Paths;

namespace FatigueMonitor.Core.Hull;

/// <summary>
/// The extremes of any stretch of the path in the outline's nine square directions. Each chunk of the path is scanned
/// once, when a loop first needs it, and the many loops that overlap it then share that work.
/// </summary>
internal sealed class IncrementalOutline
{
    public const int Directions = Outline.SquareDirections;

    /// <summary>A stretch up to this long is scanned whole. A sum of two axes is under 2^26, which leaves five bits for an index.</summary>
    public const int ShortStretch = 1 << IndexBits;

    private const int IndexBits = 5, IndexMask = ShortStretch - 1;
    private const int ChunkPoints = 16, Chunks = StrainPath.Capacity / ChunkPoints;
    private const int Head = Chunks * Directions, Tail = Head + Directions;

    /// <summary>By direction: the width in counts, and where in the path the two extremes lie.</summary>
    public readonly int[] Width = new int[Directions], LowAt = new int[Directions], HighAt = new int[Directions];

    /// <summary>For measuring work. It may wrap.</summary>
    public int ChunksScanned;

    private readonly StrainPath _path;
    private readonly int[] _low = new int[Tail + Directions], _high = new int[Tail + Directions];
    private readonly bool[] _isScanned = new bool[Chunks];

    public IncrementalOutline(StrainPath path) => _path = path;

    /// <summary>The points from this index on have moved.</summary>
    public void Forget(int from) => System.Array.Clear(_isScanned, from / ChunkPoints, Chunks - (from / ChunkPoints));

    public void Measure(int first, int last)
    {
        if (last - first < ShortStretch)
        {
            Scan(first, last, Head);
            int[] lows = _low, highs = _high, width = Width, lowAt = LowAt, highAt = HighAt;
            for (int direction = 0, low, high; direction < Directions; direction++)
            {
                width[direction] = ((high = highs[Head + direction]) >> IndexBits) - ((low = lows[Head + direction]) >> IndexBits);
                lowAt[direction] = first + (low & IndexMask);
                highAt[direction] = first + (high & IndexMask);
            }

            return;
        }

        int tail = ChunkStart(last), body = NextChunkStart(first - 1);
        Scan(first, body > first ? body - 1 : first, Head);
        Scan(tail, last, Tail);
        ScanChunks(body / ChunkPoints, tail / ChunkPoints);
        for (int direction = 0; direction < Directions; direction++)
        {
            int low = _low[Head + direction], high = _high[Head + direction], lowAt = first, highAt = first;
            if (_low[Tail + direction] < low) { low = _low[Tail + direction]; lowAt = tail; }
            if (_high[Tail + direction] > high) { high = _high[Tail + direction]; highAt = tail; }
            Merge(direction, body, tail, low, lowAt, high, highAt);
        }
    }

    /// <summary>Measures the first three directions only, on whole chunks, which is all that a long loop's box needs.</summary>
    public void MeasureAxes(int body, int tail)
    {
        ScanChunks(body / ChunkPoints, tail / ChunkPoints);
        for (int direction = 0; direction < 3; direction++)
            Merge(direction, body, tail, int.MaxValue, 0, int.MinValue, 0);
    }

    /// <summary>Scans a few of the chunks before <paramref name="end"/>, and gives true if no more are left.</summary>
    public bool ScanSome(int end)
    {
        const int ChunksInStep = 24;
        int chunk = 0, last = end / ChunkPoints;
        while (chunk < last && _isScanned[chunk])
            chunk++;

        ScanChunks(chunk, chunk + ChunksInStep < last ? chunk + ChunksInStep : last);
        return chunk + ChunksInStep >= last;
    }

    public static int ChunkStart(int index) => index - (index % ChunkPoints);

    public static int NextChunkStart(int index) => (index + ChunkPoints) / ChunkPoints * ChunkPoints;

    private void Merge(int direction, int body, int tail, int low, int lowAt, int high, int highAt)
    {
        int[] lows = _low, highs = _high;
        int lowKey = -1, highKey = -1;
        for (int i = (body / ChunkPoints * Directions) + direction, end = tail / ChunkPoints * Directions; i < end; i += Directions)
        {
            if (lows[i] < low) low = lows[lowKey = i];
            if (highs[i] > high) high = highs[highKey = i];
        }

        Width[direction] = (high >> IndexBits) - (low >> IndexBits);
        LowAt[direction] = (lowKey < 0 ? lowAt : lowKey / Directions * ChunkPoints) + (low & IndexMask);
        HighAt[direction] = (highKey < 0 ? highAt : highKey / Directions * ChunkPoints) + (high & IndexMask);
    }

    private void ScanChunks(int first, int end)
    {
        bool[] isScanned = _isScanned;
        for (int chunk = first; chunk < end; chunk++)
        {
            if (isScanned[chunk])
                continue;

            Scan(chunk * ChunkPoints, ((chunk + 1) * ChunkPoints) - 1, chunk * Directions);
            isScanned[chunk] = true;
            ChunksScanned++;
        }
    }

    private void Scan(int first, int last, int slot) => Outline.ScanSquare(_path.U, _path.V, _path.W, first, last, ShortStretch, _low, _high, slot);
}
