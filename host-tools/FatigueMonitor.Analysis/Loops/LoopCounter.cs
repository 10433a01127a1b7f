using System.Runtime.CompilerServices;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>A cycle on one axis and the three-axis path that it is judged by.</summary>
/// <param name="Axis">0, 1 or 2 for u, v or w.</param>
/// <param name="Count">1 for a closed cycle, 0.5 for a range of the residue.</param>
/// <param name="Path">The frames of one turn of its loop; a closed loop ends on an interpolated point.</param>
internal sealed record CountedLoop(int Axis, double Count, AxisPoint[] Path)
{
    public double Share => Turn.Share(Path, Axis);

    public static CountedLoop Of(int axis, int halves, AxisPoint[] loop) =>
        new(axis, halves / 2.0, Turn.Of(loop, axis, halves)?.CutFrom(loop) ?? loop);
}

/// <summary>
/// Four-point rainflow on each axis of a whole history, written for plainness: the engine is tested against it.
/// </summary>
internal static class LoopCounter
{
    public static IEnumerable<CountedLoop> Count(AxisPoint[] history, double gate) =>
        Enumerable.Range(0, 3).SelectMany(axis => Count(history, axis, gate));

    private static IEnumerable<CountedLoop> Count(AxisPoint[] history, int axis, double gate)
    {
        double[] values = Array.ConvertAll(history, point => point[axis]);
        var open = new List<int>();
        foreach (int turn in TurningPoints(values, gate))
        {
            open.Add(turn);
            while (open is [.., int a, int b, int c, int d] && Range(b, c) <= Range(a, b) && Range(b, c) <= Range(c, d))
            {
                yield return CountedLoop.Of(axis, 2, ClosedLoop(b, c, d));
                open.RemoveRange(open.Count - 3, 2);
            }
        }

        for (int i = 1; i < open.Count; i++)
            yield return CountedLoop.Of(axis, 1, history[open[i - 1]..(open[i] + 1)]);

        double Range(int from, int to) => Math.Abs(values[to] - values[from]);

        AxisPoint[] ClosedLoop(int b, int c, int d)
        {
            // Rounding can make two ranges tie though d stops a hair short of b's level.
            int past = c + 1;
            while (past < d && (values[past] - values[b]) * (values[c] - values[b]) > 0)
                past++;

            double fraction = (values[b] - values[past - 1]) / (values[past] - values[past - 1]);
            var closing = history[past - 1] + ((history[past] - history[past - 1]) * fraction);
            return [.. history[b..past], closing];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static List<int> TurningPoints(ReadOnlySpan<double> values, double gate)
    {
        var turns = new List<int>();
        int lowest = 0;
        int highest = 0;
        int direction = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] > values[highest])
                highest = i;
            if (values[i] < values[lowest])
                lowest = i;

            if (direction <= 0 && values[i] - values[lowest] > gate)
            {
                turns.Add(lowest);
                direction = 1;
                highest = i;
            }
            else if (direction >= 0 && values[highest] - values[i] > gate)
            {
                turns.Add(highest);
                direction = -1;
                lowest = i;
            }
        }

        if (direction != 0)
            turns.Add(direction > 0 ? highest : lowest);

        return turns;
    }
}
