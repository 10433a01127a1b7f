using System.Numerics;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>
/// The one turn that stands for a loop. Rainflow may pair a peak with one many revolutions away, and all such loops
/// contain the same slow loads; counted whole, each would count those again.
/// </summary>
/// <param name="First">The turn's first point in the loop.</param>
/// <param name="Last">Its last.</param>
/// <param name="LowAt">Its lowest point on the cycle's axis, counted from its first.</param>
/// <param name="HighAt">Its highest.</param>
/// <param name="Scale">Brings its range to the cycle's.</param>
/// <param name="Slide">
/// Brings it to the cycle's levels, in lengths of the line from its lowest point to its highest.
/// </param>
internal readonly record struct Turn(int First, int Last, int LowAt, int HighAt, double Scale, double Slide)
{
    /// <summary>
    /// The two consecutive legs that last the shortest time, or null if the loop has no more legs than its cycle needs.
    /// </summary>
    public static Turn? Of(ReadOnlySpan<double> values, int legsNeeded)
    {
        var whole = Extent.Of(values);
        var ends = Swings.LegEnds(values, whole.Range);
        if (ends.Count - 1 <= legsNeeded)
            return null;

        int start = 0;
        for (int leg = 1; leg < ends.Count - 2; leg++)
            start = ends[leg + 2] - ends[leg] < ends[start + 2] - ends[start] ? leg : start;

        int first = ends[start];
        var (lowAt, highAt) = (first, first);
        foreach (int corner in ends.GetRange(start + 1, 2))
        {
            lowAt = values[corner] < values[lowAt] ? corner : lowAt;
            highAt = values[corner] > values[highAt] ? corner : highAt;
        }

        double range = values[highAt] - values[lowAt];
        double offset = (whole.Low + whole.High - values[lowAt] - values[highAt]) / 2;
        return new Turn(first, ends[start + 2], lowAt - first, highAt - first, whole.Range / range, offset / range);
    }

    public static Turn? Of(AxisPoint[] loop, int axis, int legsNeeded) => Of(Values(loop, axis), legsNeeded);

    /// <summary>
    /// The part of a turn that one axis answers for, so that three counters count it once.
    /// An axis with more legs counts those swings as cycles of its own, and so takes less.
    /// </summary>
    public static double Share(ReadOnlySpan<Swings> axes, int axis)
    {
        var own = axes[axis];
        double all = 0;
        foreach (var other in axes)
            all += other.Range * other.Range * Math.Min(1, own.Legs / other.Legs);

        return own.Range * own.Range / all;
    }

    public static double Share(AxisPoint[] turn, int axis) =>
        Share([.. Enumerable.Range(0, 3).Select(each => Swings.Of(Values(turn, each)))], axis);

    /// <summary>
    /// Scales the turn's points about their middle, and slides them. They may be in any linear measure of the strains.
    /// </summary>
    public Series<T> Fit<T>(Series<T> turn, T middle)
        where T : IAdditionOperators<T, T, T>, IMultiplyOperators<T, double, T>
    {
        double scale = Scale;
        var offset = Offset(middle, turn[LowAt], turn[HighAt]);
        return turn.Map(point => (point * scale) + offset);
    }

    /// <summary>The same in place, for one axis.</summary>
    public void Fit(Span<double> turn)
    {
        double offset = Offset(Extent.Of(turn).Middle, turn[LowAt], turn[HighAt]);
        foreach (ref double value in turn)
            value = (value * Scale) + offset;
    }

    public AxisPoint[] CutFrom(AxisPoint[] loop)
    {
        var turn = loop[First..(Last + 1)];
        var (low, high) = PathOutline.Box(turn);
        return [.. Fit(new Series<AxisPoint>(turn), (low + high) * 0.5)];
    }

    private static double[] Values(AxisPoint[] path, int axis) => Array.ConvertAll(path, point => point[axis]);

    private T Offset<T>(T middle, T lowest, T highest)
        where T : IAdditionOperators<T, T, T>, IMultiplyOperators<T, double, T> =>
        (middle * (1 - Scale)) + (highest * Slide) + (lowest * -Slide);
}
