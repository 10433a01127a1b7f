using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Analysis.Materials;

/// <summary>The Ramberg-Osgood constants K' and n' of the cyclic stress-strain curve.</summary>
public sealed record CyclicCurve(double StrengthCoefficientMPa, double HardeningExponent)
{
    /// <summary>σ/(E·ε) at a strain amplitude: 1 while elastic, falling as the metal yields.</summary>
    public double SecantRatio(double strain, double youngsModulusMPa)
    {
        if (strain <= 0)
            return 1;

        double elasticStress = youngsModulusMPa * strain;
        double Excess(double ratio) =>
            ratio + (Math.Pow(ratio * elasticStress / StrengthCoefficientMPa, 1 / HardeningExponent) / strain) - 1;

        // Beyond the stress at which all of the strain is plastic, the power overflows.
        double highest = Math.Min(1, StrengthCoefficientMPa * Math.Pow(strain, HardeningExponent) / elasticStress);
        return Excess(highest) <= 1e-12 ? highest : Brent.FindRoot(Excess, 0, highest, 1e-10, 200);
    }
}
