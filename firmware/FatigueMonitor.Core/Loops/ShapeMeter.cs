using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Hull;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Loops;

/// <summary>Finds a loop's γ_dev, f_NP, principal strain range and plasticity: from its box alone, or from its points.</summary>
internal sealed class ShapeMeter
{
    private const int Bits = FixedPoint.RatioBits, One = FixedPoint.One;

    private readonly PointCloud _cloud = new();
    private readonly Outline _outline;
    private readonly HullSearch _hull;
    private readonly LongestChord _chord;
    private readonly NonProportionality _nonProportionality;
    private readonly Plasticity _plasticity;
    private readonly long _meanPerW;

    public ShapeMeter(Profile profile)
    {
        _outline = new Outline(_cloud);
        _hull = new HullSearch(_cloud, _outline);
        _chord = new LongestChord(_cloud);
        _nonProportionality = new NonProportionality(_cloud, profile.MohrMeanPerW);
        _plasticity = new Plasticity(profile);
        _meanPerW = profile.MohrMeanPerW;
    }

    /// <summary>The figures of the box's diagonal, at the given f_NP. They are exact for a straight loop.</summary>
    public void MeasureDiagonal(Loop loop, Box box, int fNp, int plasticityRounds)
    {
        int planar = FixedPoint.Length(box.RangeU, box.RangeV);
        loop.FNp = fNp;
        _plasticity.Solve(loop, planar, box.RangeW, plasticityRounds);
        loop.GammaDev = (int)(((long)FixedPoint.Length(planar, ((long)box.RangeW * loop.WScale) >> Bits) * FixedPoint.InverseRootTwo) >> Bits);
        loop.PrincipalRange = (int)(((planar + ((box.RangeW * _meanPerW) >> Bits)) * FixedPoint.InverseRootTwo) >> Bits);
    }

    /// <summary>Figures that err toward more damage: the hull of the box itself, which no path inside it exceeds, at f_NP = 1.</summary>
    public void MeasureBound(Loop loop, Box box)
    {
        MeasureDiagonal(loop, box, One, Plasticity.RoundsToSettle);
        loop.GammaDev = (int)(((box.RangeU + box.RangeV + (((long)box.RangeW * loop.WScale) >> Bits)) * FixedPoint.InverseRootTwo) >> Bits);

        // The shortest chord that the box allows yields least, and so keeps the most mean stress.
        _plasticity.Solve(loop, box.LargestRange, 0, Plasticity.RoundsToSettle);
    }

    public void Search(Loop loop, Box box)
    {
        _cloud.Gather(box);
        _chord.Find();
        _nonProportionality.Measure(loop, box, _chord);

        int start = _chord.Start, end = _chord.End;
        int planar = FixedPoint.Length(_cloud.X[end] - _cloud.X[start], _cloud.Y[end] - _cloud.Y[start]);
        _plasticity.Solve(loop, _cloud.ToCounts(planar), _cloud.ToCounts(_cloud.Z[end] - _cloud.Z[start]), Plasticity.RoundsToSettle);
        loop.GammaDev = _hull.GammaDev(loop.WScale);
    }

    /// <summary>Marks the points that touched the outline in the last search.</summary>
    public void MarkOutline(PointPicker picker) => picker.MarkOutline(_outline, _cloud);
}
