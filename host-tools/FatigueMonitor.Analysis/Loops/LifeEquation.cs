using FatigueMonitor.Analysis.Materials;
using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>Solves the models' equations for life, in cycles. Beyond 1e15 cycles, life is infinite.</summary>
internal static class LifeEquation
{
    private const double Shortest = 0.5;
    private const double Longest = 1e15;

    /// <summary>Mamiya's Eq. 7, with σ_Ha + 3·σ_Hm as the hydrostatic stress.</summary>
    public static double Hull(Material material, double gammaDev, double hydrostaticStressMPa) =>
        ShortestRoot(cycles => material.ShearStrainAmplitude(cycles) - (material.HydrostaticSensitivity(cycles) * hydrostaticStressMPa) - gammaDev);

    public static double Axial(Material material, double strainAmplitude) =>
        ShortestRoot(cycles => material.AxialStrainAmplitude(cycles) - strainAmplitude);

    /// <summary>The shortest life at which no margin is left. The margin may cross zero several times.</summary>
    public static double ShortestRoot(Func<double, double> margin)
    {
        const double Step = 0.25;
        if (margin(Shortest) <= 0)
            return Shortest;

        for (double octave = Math.Log2(Shortest); octave < Math.Log2(Longest); octave += Step)
        {
            if (margin(double.Exp2(octave + Step)) <= 0)
                return double.Exp2(Brent.FindRoot(at => margin(double.Exp2(at)), octave, octave + Step, 1e-10, 200));
        }

        return double.PositiveInfinity;
    }
}
