using System.Runtime.CompilerServices;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>The points of a path that decide its size and shape.</summary>
internal static class PathOutline
{
    /// <summary>
    /// Longer paths are cut down to their extremes in 300 directions, which misses under 0.5 % of any width.
    /// </summary>
    private const int LongestWhole = 400;

    private static readonly AxisPoint[] Directions = [.. PrismaticHull.SpreadDirections(100)];

    public static AxisPoint[] Of(IReadOnlyList<AxisPoint> path) => [.. Indices(path).Select(index => path[index])];

    public static int[] Indices(IReadOnlyList<AxisPoint> path)
    {
        if (path.Count <= LongestWhole)
            return [.. Enumerable.Range(0, path.Count)];

        return [.. PathExtremes.Indices(path, Directions).Distinct().Order()];
    }

    /// <summary>The two far corners of the box along u, v and w.</summary>
    public static (AxisPoint Low, AxisPoint High) Box(IReadOnlyList<AxisPoint> path)
    {
        var low = new AxisPoint(path.Min(point => point.U), path.Min(point => point.V), path.Min(point => point.W));
        var high = new AxisPoint(path.Max(point => point.U), path.Max(point => point.V), path.Max(point => point.W));
        return (low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int LowAt, int HighAt) Extremes(AxisPoint[] points, AxisPoint direction)
    {
        var (low, lowAt) = (double.PositiveInfinity, 0);
        var (high, highAt) = (double.NegativeInfinity, 0);
        for (int i = 0; i < points.Length; i++)
        {
            double along = points[i].Dot(direction);
            if (along < low)
                (low, lowAt) = (along, i);
            if (along > high)
                (high, highAt) = (along, i);
        }

        return (lowAt, highAt);
    }

    public static (AxisPoint Start, AxisPoint End) LongestChord(IReadOnlyList<AxisPoint> path) =>
        WidestPair(Of(path), (start, end) => (end - start).LengthSquared);

    /// <summary>The two points that lie farthest apart by a measure.</summary>
    public static (T Start, T End) WidestPair<T>(T[] points, Func<T, T, double> distance)
    {
        var widest = (Start: points[0], End: points[0], Distance: 0.0);
        for (int i = 0; i < points.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double apart = distance(points[j], points[i]);
                if (apart > widest.Distance)
                    widest = (points[j], points[i], apart);
            }
        }

        return (widest.Start, widest.End);
    }
}
