using FatigueMonitor.Core.Hull;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Paths;

/// <summary>The box along u, v and w around the turn that stands for a loop, in counts.</summary>
internal sealed class Box
{
    private const int Bits = FixedPoint.RatioBits;

    /// <summary>From here on, skimming for the outline costs less than searching every point.</summary>
    private const int FewestToSkim = 24,
        LongStretch = 300;

    public readonly StrainPath Path;
    public readonly PathOutline Outline;

    /// <summary>The box is from the outline, which has been skimmed.</summary>
    public bool IsSkimmed;

    /// <summary>The turn's corners in the path. A half cycle that has no turn ends at its far one.</summary>
    public int First,
        Far,
        Last;

    /// <summary>The ratio that brings the turn to the size of its cycle: from 1 to 4/3.</summary>
    public int Scale;

    /// <summary>From the turn to the levels of its cycle.</summary>
    public int SlideU,
        SlideV,
        SlideW;

    /// <summary>Of the scaled turn, so under 2^27.</summary>
    public int RangeU,
        RangeV,
        RangeW,
        LargestRange;

    /// <summary>Of the points as they lie in the path.</summary>
    public int MiddleU,
        MiddleV,
        MiddleW;

    /// <summary>Of the cycle, with the preload; and the length of that mean in the (u, v) plane.</summary>
    public int MeanU,
        MeanV,
        MeanW,
        MeanRadius;

    private readonly int _preloadU,
        _preloadV,
        _preloadW;

    public Box(StrainPath path, PathOutline outline, Profile profile)
    {
        Path = path;
        Outline = outline;
        _preloadU = profile.Words[ProfileLayout.Preload];
        _preloadV = profile.Words[ProfileLayout.Preload + 1];
        _preloadW = profile.Words[ProfileLayout.Preload + 2];
    }

    public long Duration => Path.Time[Last] - Path.Time[First];

    /// <summary>Takes up a stretch as it lies.</summary>
    public void Place(int first, int far, int last)
    {
        First = first;
        Far = far;
        Last = last;
        Scale = FixedPoint.One;
        SlideU = 0;
        SlideV = 0;
        SlideW = 0;
    }

    /// <summary>
    /// Takes up a turn, which is scaled about its middle and slid along its own line to the cycle's two levels.
    /// </summary>
    public void Place(Turn turn, int[] own, int oneLevel, int otherLevel)
    {
        StrainPath path = Path;
        int low = turn.LowAt,
            high = turn.HighAt,
            range = own[high] - own[low];
        long cycle = oneLevel < otherLevel ? otherLevel - oneLevel : oneLevel - otherLevel;
        long offset = (oneLevel + otherLevel - own[low] - own[high]) >> 1;
        First = turn.First;
        Far = turn.Far;
        Last = turn.Last;
        Scale = (int)((cycle << Bits) / range);
        SlideU = (int)((path.U[high] - path.U[low]) * offset / range);
        SlideV = (int)((path.V[high] - path.V[low]) * offset / range);
        SlideW = (int)((path.W[high] - path.W[low]) * offset / range);
    }

    public void Measure(bool isQuick)
    {
        if (IsSkimmed = isQuick && Last - First >= FewestToSkim)
        {
            Skim();
            return;
        }

        int[] us = Path.U,
            vs = Path.V,
            ws = Path.W;
        int i = First,
            last = Last;
        int lowU = us[i],
            lowV = vs[i],
            lowW = ws[i],
            highU = lowU,
            highV = lowV,
            highW = lowW;
        while (i++ < last)
        {
            int value;
            if ((value = us[i]) > highU)
                highU = value;
            else if (value < lowU)
                lowU = value;
            if ((value = vs[i]) > highV)
                highV = value;
            else if (value < lowV)
                lowV = value;
            if ((value = ws[i]) > highW)
                highW = value;
            else if (value < lowW)
                lowW = value;
        }

        Set(lowU, highU, lowV, highV, lowW, highW);
    }

    /// <summary>For a straight stretch, whose first and farthest points span its box.</summary>
    public void MeasureLine(int first, int far, int last)
    {
        int[] us = Path.U,
            vs = Path.V,
            ws = Path.W;
        Place(first, far, last);
        Set(us[first], us[far], vs[first], vs[far], ws[first], ws[far]);
    }

    public int Scaled(long length) => (int)((length * Scale) >> Bits);

    public int Unscaled(long length) => (int)((length << Bits) / Scale);

    private void Skim()
    {
        PathOutline outline = Outline;
        outline.Skim(First, Last, Last - First < LongStretch ? 3 : 5);

        // The turn's own axis has its extremes at the corners, which a skim might miss.
        outline.OfferOnAxes(First);
        outline.OfferOnAxes(Far);
        outline.OfferOnAxes(Last);

        // Any point of the outline may have been found where the others were not, and the box must hold them all.
        for (int direction = 3; direction < PathOutline.Directions; direction++)
        {
            outline.OfferOnAxes(outline.LowAt[direction]);
            outline.OfferOnAxes(outline.HighAt[direction]);
        }

        int[] us = Path.U,
            vs = Path.V,
            ws = Path.W,
            lowAt = outline.LowAt,
            highAt = outline.HighAt;
        Set(us[lowAt[0]], us[highAt[0]], vs[lowAt[1]], vs[highAt[1]], ws[lowAt[2]], ws[highAt[2]]);
    }

    private void Set(int fromU, int toU, int fromV, int toV, int fromW, int toW)
    {
        int rangeU = toU < fromU ? fromU - toU : toU - fromU;
        int rangeV = toV < fromV ? fromV - toV : toV - fromV;
        int rangeW = toW < fromW ? fromW - toW : toW - fromW;
        if (Scale != FixedPoint.One)
        {
            rangeU = Scaled(rangeU);
            rangeV = Scaled(rangeV);
            rangeW = Scaled(rangeW);
        }

        RangeU = rangeU;
        RangeV = rangeV;
        RangeW = rangeW;
        int planar = rangeU > rangeV ? rangeU : rangeV;
        LargestRange = planar > rangeW ? planar : rangeW;
        MeanU = (MiddleU = (fromU + toU) >> 1) + SlideU + _preloadU;
        MeanV = (MiddleV = (fromV + toV) >> 1) + SlideV + _preloadV;
        MeanW = (MiddleW = (fromW + toW) >> 1) + SlideW + _preloadW;
        MeanRadius = FixedPoint.Length(MeanU, MeanV);
    }
}
