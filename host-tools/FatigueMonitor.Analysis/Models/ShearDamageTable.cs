using System.Runtime.CompilerServices;
using FatigueMonitor.Analysis.Materials;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace FatigueMonitor.Analysis.Models;

/// <summary>A cycle's damage by its strain, since a million frames have far too many cycles to solve for.</summary>
internal sealed class ShearDamageTable
{
    private const int Octaves = 24;

    /// <summary>
    /// The table is indexed by a strain's own bits, with 256 steps to an octave; these low ones lie within a step.
    /// </summary>
    private const int BitsInStep = 52 - 8;
    private const double LeastStrain = 1.0 / (1 << 20);

    private static readonly long LeastBits = BitConverter.DoubleToInt64Bits(LeastStrain);

    private readonly double[] _damage = new double[Octaves << (52 - BitsInStep)];

    public ShearDamageTable(Material material)
    {
        var curve = LogDamageByLogStrain(material);
        for (int step = 0; step < _damage.Length; step++)
        {
            double strain = BitConverter.Int64BitsToDouble(LeastBits + ((long)step << BitsInStep));
            double logDamage = curve.Interpolate(LogStrain(strain));
            _damage[step] = logDamage < -50 ? 0 : double.Exp2(Math.Min(1, logDamage));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfCycle(double strain)
    {
        if (strain <= LeastStrain)
            return 0;

        long bits = BitConverter.DoubleToInt64Bits(strain) - LeastBits;
        long step = bits >> BitsInStep;
        if (step >= _damage.Length - 1)
            return _damage[^1];

        double fraction = (bits - (step << BitsInStep)) / (double)(1L << BitsInStep);
        return double.Lerp(_damage[step], _damage[step + 1], fraction);
    }

    private static IInterpolation LogDamageByLogStrain(Material material)
    {
        double[] logReversals = [.. Enumerable.Range(0, 408).Reverse().Select(step => step / 8.0)];
        var strains = logReversals.Select(log => material.ShearStrainAmplitude(double.Exp2(log) / 2));
        return Interpolate.Linear(strains.Select(LogStrain), logReversals.Select(log => 1 - log));
    }

    private static double LogStrain(double strain) => Math.Log2(strain / LeastStrain);
}
