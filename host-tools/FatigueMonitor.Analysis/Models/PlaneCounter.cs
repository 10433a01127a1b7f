using System.Numerics;
using System.Runtime.CompilerServices;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Models;

/// <summary>Counts the shear strain of a block along one direction in one plane.</summary>
internal sealed class PlaneCounter
{
    private const int Sizes = 64;

    private readonly double[][] _strain;
    private readonly double[][] _stress;
    private readonly (double Strain, double Stress)[] _bySize;
    private readonly double _gate;
    private readonly double _weightPerMPa;
    private readonly ShearDamageTable _damage;

    public PlaneCounter(Hysteresis block, double gate, double k)
    {
        Length = block.Strains.Count;
        _strain = Components(block.Strains);
        _stress = Components(block.Stresses);
        _gate = gate;

        var scales = Enumerable.Range(0, Sizes + 1).Select(size => (double)Math.Max(1, size) / Sizes);
        _bySize = [.. scales.Select(block.SmallerLoop)];

        var cyclic = block.Material.CyclicCurveAt(0);
        double cyclicYieldMPa = cyclic.StrengthCoefficientMPa * Math.Pow(0.002, cyclic.HardeningExponent);
        _weightPerMPa = k / cyclicYieldMPa;
        _damage = new ShearDamageTable(block.Material);
    }

    public int Length { get; }

    /// <summary>
    /// The damage of the shear alone, and with the peak normal stress of each cycle.
    /// The two buffers are as long as the block.
    /// </summary>
    public (double Shear, double FatemiSocie) Damage(
        AxisPoint normal,
        AxisPoint direction,
        double[] shear,
        double[] normalStress
    )
    {
        Project(_strain, normal, direction * 2, shear);
        Project(_stress, normal, normal, normalStress);
        double plain = 0;
        double weighted = 0;
        double largest = Extent.Of(shear).Range / 2;

        // Loops nest, so an inner one's extremes are kept and its frames are not searched again.
        var inner = new Stack<(int Start, int End, Extent Stress)>();
        BlockRainflow.Count(shear, _gate, (start, turn, end) =>
        {
            var stress = Extent.Empty;
            int frame = end;
            while (inner.TryPeek(out var done) && done.Start >= start)
            {
                stress = stress.With(done.Stress).With(Between(normalStress, done.End + 1, frame));
                frame = inner.Pop().Start - 1;
            }

            stress = stress.With(Between(normalStress, start, frame));
            inner.Push((start, end, stress));
            double amplitude = Math.Abs(shear[Wrapped(start)] - shear[Wrapped(turn)]) / 2;
            var factors = SmallerLoop(amplitude, largest);
            double peak = (stress.High + stress.Low + (stress.Range * factors.Stress)) / 2;
            amplitude *= factors.Strain;
            plain += _damage.OfCycle(amplitude);
            weighted += _damage.OfCycle(amplitude * (1 + (_weightPerMPa * peak)));
        });
        return (plain, weighted);
    }

    private static double[][] Components(Series<Tensor> path)
    {
        double[][] components = [.. Enumerable.Range(0, 4).Select(_ => new double[path.Count])];
        for (int i = 0; i < path.Count; i++)
            (components[0][i], components[1][i], components[3][i], components[2][i]) = path[i];

        return components;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Project(double[][] tensor, AxisPoint a, AxisPoint b, double[] result)
    {
        double x = a.U * b.U;
        double y = a.V * b.V;
        double z = a.W * b.W;
        double xy = (a.U * b.V) + (a.V * b.U);
        int i = 0;
        for (; i <= result.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var projected =
                (new Vector<double>(tensor[0], i) * x)
                + (new Vector<double>(tensor[1], i) * y)
                + (new Vector<double>(tensor[2], i) * z)
                + (new Vector<double>(tensor[3], i) * xy);
            projected.CopyTo(result, i);
        }

        for (; i < result.Length; i++)
            result[i] = (tensor[0][i] * x) + (tensor[1][i] * y) + (tensor[2][i] * z) + (tensor[3][i] * xy);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Strain, double Stress) SmallerLoop(double amplitude, double largest)
    {
        double size = double.MinNative(Sizes * amplitude / largest, Sizes - 1e-9);
        int step = double.ConvertToIntegerNative<int>(size);
        var (under, over) = (_bySize[step], _bySize[step + 1]);
        double fraction = size - step;
        return (double.Lerp(under.Strain, over.Strain, fraction), double.Lerp(under.Stress, over.Stress, fraction));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrapped(int frame) => frame < Length ? frame : frame - Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Extent Between(double[] values, int first, int last)
    {
        var extent = Extent.Empty;
        for (int frame = first; frame <= last; frame++)
            extent = extent.With(values[Wrapped(frame)]);

        return extent;
    }
}
