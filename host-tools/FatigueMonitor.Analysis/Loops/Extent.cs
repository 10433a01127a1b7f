using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>The lowest and the highest of some finite numbers.</summary>
internal readonly record struct Extent(double Low, double High)
{
    public static Extent Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public double Range => High - Low;

    public double Middle => (Low + High) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Extent Of(ReadOnlySpan<double> values)
    {
        var extent = Empty;
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        if (!vectors.IsEmpty)
        {
            var (low, high) = (vectors[0], vectors[0]);
            foreach (var vector in vectors)
                (low, high) = (Vector.MinNative(low, vector), Vector.MaxNative(high, vector));

            extent = OfLanes(low, high);
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
            extent = extent.With(value);

        return extent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Extent OfLanes(Vector<double> low, Vector<double> high)
    {
        var extent = Empty;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            extent = extent.With(new Extent(low[lane], high[lane]));

        return extent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Extent With(double value) => new(double.MinNative(Low, value), double.MaxNative(High, value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Extent With(Extent other) => new(double.MinNative(Low, other.Low), double.MaxNative(High, other.High));
}
