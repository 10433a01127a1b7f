using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Models;

/// <summary>Measures the loops that one axis of a block closes, in a buffer that they all share.</summary>
/// <param name="signals">The block on u, v and w.</param>
/// <param name="axis">The one that is counted.</param>
internal sealed class LoopMeter(double[][] signals, int axis)
{
    private double[] _buffer = [];

    /// <summary>Takes a loop by its first frame and the first that regains that level.</summary>
    public MeasuredLoop Measure(int start, int end)
    {
        double beforeEnd = At(axis, end - 1);
        double fraction = (At(axis, start) - beforeEnd) / (At(axis, end) - beforeEnd);
        var turn = Turn.Of(Cut(axis, start, end, end, fraction), legsNeeded: 2);
        int first = start + (turn?.First ?? 0);
        int last = start + (turn?.Last ?? end - start);

        Span<Swings> swings = stackalloc Swings[3];
        for (int each = 0; each < swings.Length; each++)
        {
            var values = Cut(each, first, last, end, fraction);
            turn?.Fit(values);
            swings[each] = Swings.Of(values);
        }

        var size = new AxisPoint(swings[0].Range, swings[1].Range, swings[2].Range);
        double lastFraction = last < end ? 1 : fraction;
        return new MeasuredLoop(Turn.Share(swings, axis), size.LengthSquared, first, last, lastFraction, turn);
    }

    private double At(int signal, int frame) => signals[signal][frame % signals[signal].Length];

    /// <summary>The loop closes at a fraction of the step to its end. The values last until the next cut.</summary>
    private Span<double> Cut(int signal, int first, int last, int end, double fraction)
    {
        double[] whole = signals[signal];
        int count = last - first + 1;
        if (_buffer.Length < count)
            _buffer = new double[Math.Min(2 * count, whole.Length + 1)];

        var values = _buffer.AsSpan(0, count);
        int from = first % whole.Length;
        int beforeWrap = Math.Min(count, whole.Length - from);
        whole.AsSpan(from, beforeWrap).CopyTo(values);
        whole.AsSpan(0, count - beforeWrap).CopyTo(values[beforeWrap..]);
        if (last == end)
            values[^1] = values[^2] + ((values[^1] - values[^2]) * fraction);

        return values;
    }
}

/// <summary>The frames that stand for a loop, and the share of a cycle that its axis answers for.</summary>
internal readonly record struct MeasuredLoop(
    double Cycles,
    double SizeSquared,
    int First,
    int Last,
    double LastFraction,
    Turn? Turn
)
{
    public LoadBlock CutFrom(LoadBlock block) => block.Slice(First, Last, LastFraction).Fitted(Turn);
}
