using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>Finds a long path's extremes in many directions, and reads each of its points once.</summary>
internal static class PathExtremes
{
    /// <summary>Few enough to stay in the cache, and a multiple of any vector's length.</summary>
    private const int ChunkPoints = 256;

    /// <summary>In each direction, the first of the lowest points and the first of the highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Indices(IReadOnlyList<AxisPoint> path, AxisPoint[] directions)
    {
        var extents = Array.ConvertAll(directions, _ => Extent.Empty);
        int[] indices = new int[2 * directions.Length];
        var (u, v, w) = (new double[ChunkPoints], new double[ChunkPoints], new double[ChunkPoints]);
        double[] along = new double[ChunkPoints];
        for (int first = 0; first < path.Count; first += ChunkPoints)
        {
            // The last point fills up the last chunk.
            for (int i = 0; i < ChunkPoints; i++)
                (u[i], v[i], w[i]) = path[Math.Min(first + i, path.Count - 1)];

            for (int each = 0; each < directions.Length; each++)
            {
                var chunk = Project(u, v, w, directions[each], along);
                if (chunk.Low < extents[each].Low)
                    indices[2 * each] = first + Array.IndexOf(along, chunk.Low);
                if (chunk.High > extents[each].High)
                    indices[(2 * each) + 1] = first + Array.IndexOf(along, chunk.High);

                extents[each] = extents[each].With(chunk);
            }
        }

        return indices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Extent Project(double[] u, double[] v, double[] w, AxisPoint direction, double[] along)
    {
        var us = Vectors(u);
        var vs = Vectors(v);
        var ws = Vectors(w);
        var result = Vectors(along);
        var (perU, perV, perW) = (Vector.Create(direction.U), Vector.Create(direction.V), Vector.Create(direction.W));
        var (low, high) = (Vector.Create(double.PositiveInfinity), Vector.Create(double.NegativeInfinity));
        for (int i = 0; i < result.Length; i++)
        {
            var projected = (us[i] * perU) + (vs[i] * perV) + (ws[i] * perW);
            result[i] = projected;
            (low, high) = (Vector.MinNative(low, projected), Vector.MaxNative(high, projected));
        }

        return Extent.OfLanes(low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Vectors(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);
}
