using FatigueMonitor.Core.Hull;

namespace FatigueMonitor.Core.Paths;

/// <summary>The box along u, v and w around a stretch of the path, in counts.</summary>
internal sealed class Box
{
    public readonly StrainPath Path;
    public readonly IncrementalOutline Outline;

    public int First, Last;
    public int RangeU, RangeV, RangeW, LargestRange;
    public int MiddleU, MiddleV, MiddleW;

    private bool _hasOutline;

    public Box(StrainPath path, IncrementalOutline outline)
    {
        Path = path;
        Outline = outline;
    }

    public long Duration => Path.Time[Last] - Path.Time[First];

    public void Measure(int first, int last)
    {
        int[] us = Path.U, vs = Path.V, ws = Path.W;
        int lowU = us[first], lowV = vs[first], lowW = ws[first], highU = lowU, highV = lowV, highW = lowW;
        int i = first + 1, end = last + 1, tail = end;
        if (last - first >= IncrementalOutline.ShortStretch)
        {
            end = IncrementalOutline.NextChunkStart(first);
            tail = IncrementalOutline.ChunkStart(last);
            Outline.MeasureAxes(end, tail);
            int[] lowAt = Outline.LowAt, highAt = Outline.HighAt;
            lowU = us[lowAt[0]]; lowV = vs[lowAt[1]]; lowW = ws[lowAt[2]];
            highU = us[highAt[0]]; highV = vs[highAt[1]]; highW = ws[highAt[2]];
            i = first;
        }

        // Once over the points before the whole chunks, and once over those after them.
        while (true)
        {
            for (int value; i < end; i++)
            {
                if ((value = us[i]) > highU) highU = value; else if (value < lowU) lowU = value;
                if ((value = vs[i]) > highV) highV = value; else if (value < lowV) lowV = value;
                if ((value = ws[i]) > highW) highW = value; else if (value < lowW) lowW = value;
            }

            if (end > last)
                break;

            i = tail;
            end = last + 1;
        }

        Set(first, last, lowU, highU, lowV, highV, lowW, highW);
    }

    /// <summary>Measures the outline, which gives the box as well.</summary>
    public void MeasureWithOutline(int first, int last)
    {
        Outline.Measure(first, last);
        int[] us = Path.U, vs = Path.V, ws = Path.W, lowAt = Outline.LowAt, highAt = Outline.HighAt;
        Set(first, last, us[lowAt[0]], us[highAt[0]], vs[lowAt[1]], vs[highAt[1]], ws[lowAt[2]], ws[highAt[2]]);
        _hasOutline = true;
    }

    public void RequireOutline()
    {
        if (!_hasOutline)
            Outline.Measure(First, Last);

        _hasOutline = true;
    }

    /// <summary>For a straight stretch, whose two ends span its box.</summary>
    public void MeasureLine(int first, int far, int last) =>
        Set(first, last, Path.U[first], Path.U[far], Path.V[first], Path.V[far], Path.W[first], Path.W[far]);

    /// <summary>The part of this loop that one axis answers for, as a fraction of a cycle.</summary>
    public int Share(int axis)
    {
        long u = RangeU, v = RangeV, w = RangeW;
        long own = axis == 0 ? u : axis == 1 ? v : w, whole = (u * u) + (v * v) + (w * w);

        // Ranges under 2^26 leave no room to shift their squares.
        return (int)(whole < 1L << 42
            ? (((own * own) << FixedPoint.CycleBits) + (whole >> 1)) / whole
            : own * own / (whole >> FixedPoint.CycleBits));
    }

    private void Set(int first, int last, int fromU, int toU, int fromV, int toV, int fromW, int toW)
    {
        int rangeU = toU < fromU ? fromU - toU : toU - fromU, rangeV = toV < fromV ? fromV - toV : toV - fromV, rangeW = toW < fromW ? fromW - toW : toW - fromW;
        int planar = rangeU > rangeV ? rangeU : rangeV;
        First = first; Last = last;
        RangeU = rangeU; RangeV = rangeV; RangeW = rangeW; LargestRange = planar > rangeW ? planar : rangeW;
        MiddleU = (fromU + toU) >> 1; MiddleV = (fromV + toV) >> 1; MiddleW = (fromW + toW) >> 1;
        _hasOutline = false;
    }
}
