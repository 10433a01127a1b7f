using System.Runtime.CompilerServices;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Models;

/// <summary>
/// Carpinteri's strain-based critical plane.
/// It is a reconstruction, whose equations have not been checked against a source.
/// </summary>
internal static class Carpinteri
{
    public static double Life(Hysteresis loop, Func<double, double>? poissonByStrain, bool infersHoopStrain)
    {
        var material = loop.Material;
        double poisson = poissonByStrain?.Invoke(loop.Yielding.EquivalentStrain) ?? loop.Yielding.PoissonRatio;
        var strains = Array.ConvertAll(loop.OnOutline(loop.Strains), strain =>
            WithLateralStrain(strain, poisson, infersHoopStrain)
        );
        var peak = strains.MaxBy(strain => Math.Max(strain.Centre + strain.Radius, strain.Z));
        var axes = PrincipalAxes(peak);
        var shears = new (double A, double B)[strains.Length];
        return LifeEquation.ShortestRoot(cycles =>
        {
            double axial = material.AxialStrainAmplitude(cycles);
            double shear = material.ShearStrainAmplitude(cycles);
            double strengthRatio = shear / (2 * (1 + poisson) * axial);
            double offAngleHalfTurns = 67.5 / 180 * Math.Clamp(1 - Math.Pow(strengthRatio, 2), 0, 1);
            var onPlane = AmplitudesOnPlane(strains, axes, offAngleHalfTurns, shears);
            return axial - double.Hypot(onPlane.Normal, axial / shear * onPlane.Shear);
        });
    }

    private static Tensor WithLateralStrain(Tensor strain, double poisson, bool infersHoopStrain)
    {
        if (infersHoopStrain)
            return strain with { Y = -poisson * strain.X, Z = -poisson * strain.X };

        return strain with
        {
            Z = -poisson / (1 - poisson) * (strain.X + strain.Y),
        };
    }

    /// <summary>The plane's normal is turned from the first principal axis toward the third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Normal, double Shear) AmplitudesOnPlane(
        Tensor[] strains,
        AxisPoint[] axes,
        double halfTurns,
        (double A, double B)[] shears
    )
    {
        var (sin, cos) = double.SinCosPi(halfTurns);
        var normal = (axes[0] * cos) + (axes[2] * sin);
        var slope = (axes[2] * cos) - (axes[0] * sin);
        var normalStrain = Extent.Empty;
        for (int i = 0; i < strains.Length; i++)
        {
            var strain = strains[i];
            normalStrain = normalStrain.With(strain.Between(normal, normal));
            shears[i] = (2 * strain.Between(normal, slope), 2 * strain.Between(normal, axes[1]));
        }

        return (normalStrain.Range / 2, RectangularHull(shears));
    }

    private static AxisPoint[] PrincipalAxes(Tensor strain)
    {
        var (sin, cos) = Math.SinCos(strain.Angle);
        (double Value, AxisPoint Axis)[] principal =
        [
            (strain.Centre + strain.Radius, new(cos, sin, 0)),
            (strain.Centre - strain.Radius, new(-sin, cos, 0)),
            (strain.Z, new(0, 0, 1)),
        ];
        return [.. principal.OrderByDescending(entry => entry.Value).Select(entry => entry.Axis)];
    }

    private static double RectangularHull((double A, double B)[] path) =>
        Enumerable.Range(0, 12).Max(step => HalfDiagonal(path, step / 24.0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double HalfDiagonal((double A, double B)[] path, double halfTurns)
    {
        var (sin, cos) = double.SinCosPi(halfTurns);
        var (along, across) = (Extent.Empty, Extent.Empty);
        foreach (var (a, b) in path)
        {
            along = along.With((a * cos) + (b * sin));
            across = across.With((b * cos) - (a * sin));
        }

        return double.Hypot(along.Range / 2, across.Range / 2);
    }
}
