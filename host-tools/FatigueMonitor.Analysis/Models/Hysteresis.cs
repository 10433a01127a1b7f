using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Models;

/// <summary>
/// One loop with both its strains and its stresses.
/// Whichever was not measured follows from deformation plasticity about the loop's middle.
/// </summary>
internal sealed class Hysteresis
{
    private readonly LoadBlock _path;

    /// <summary>The longest one of the counted strains.</summary>
    private readonly AxisPoint _chord;

    /// <summary>The indices of the points that decide the loop's size.</summary>
    private readonly int[] _outline;

    private readonly Lazy<Tensor> _middleStress;
    private readonly Lazy<double> _hydrostaticAmplitude;

    public Hysteresis(LoadBlock path)
    {
        _path = path;
        var counted = path.CountedStrains;
        var axes = ToAxes(counted);
        _outline = PathOutline.Indices(axes);
        var (chord, shape) = Measure(axes);
        _chord = chord;
        FNp = shape.FNp;
        Yielding = YieldingAt(1);
        SmallerLoop = SmallerLoopFactors;
        ElasticStresses = path.Stresses ?? counted.Map(Hooke(Modulus, Material.PoissonRatio));

        if (IsStressGiven)
        {
            (Strains, Stresses) = FromStresses(counted);
            PrincipalStrainRange = Measure(ToAxes(Strains)).Shape.PrincipalStrainRange;
        }
        else
        {
            (Strains, Stresses) = FromStrains(counted);
            PrincipalStrainRange = shape.PrincipalStrainRange;
        }

        _middleStress = new(() => Tensor.Midrange(Stresses));
        _hydrostaticAmplitude = new(() => RangeOfSum(Stresses) / 6);
    }

    public Material Material => _path.Material;

    /// <summary>With the strain normal to the surface.</summary>
    public Series<Tensor> Strains { get; }

    public Series<Tensor> Stresses { get; }

    /// <summary>As if nothing yielded, which is what design curves want.</summary>
    public Series<Tensor> ElasticStresses { get; }

    /// <summary>The middle of the stresses' box.</summary>
    public Tensor MiddleStress => _middleStress.Value;

    public double HydrostaticAmplitudeMPa => _hydrostaticAmplitude.Value;

    public Yielding Yielding { get; }

    /// <summary>
    /// A loop inside this one yields less. By its size as a share of this one's, these are the factors on the ranges
    /// that it has in <see cref="Strains"/> and <see cref="Stresses"/>. What was measured has a factor of 1.
    /// </summary>
    public Func<double, (double Strain, double Stress)> SmallerLoop { get; }

    public double FNp { get; }

    public double PrincipalStrainRange { get; }

    private bool IsStressGiven => _path.FollowsNeuber || _path.Strains is null;

    private double Modulus => Material.YoungsModulusMPa;

    private double SecantModulus => Yielding.Secant * Modulus;

    /// <summary>By von Mises, in MPa.</summary>
    private double ElasticAmplitude => Modulus * _chord.Length / 2 * Math.Sqrt(1.5) / (1 + Material.PoissonRatio);

    public Tensor[] OnOutline(Series<Tensor> path) => Array.ConvertAll(_outline, index => path[index]);

    private static Func<Tensor, Tensor> Hooke(double modulus, double poisson) =>
        strain => strain.ToStress(modulus, poisson);

    private static double RangeOfSum(Series<Tensor> path)
    {
        var sum = Extent.Empty;
        for (int index = 0; index < path.Count; index++)
            sum = sum.With(path[index].Sum);

        return sum.Range;
    }

    private Series<AxisPoint> ToAxes(Series<Tensor> strains)
    {
        double elastic = Material.PoissonRatio;
        return strains.Map(strain => strain.ToAxes(elastic));
    }

    private Tensor ElasticStress(Tensor strain) => strain.ToStress(Modulus, Material.PoissonRatio);

    private (AxisPoint Chord, NonProportionality Shape) Measure(Series<AxisPoint> axes)
    {
        var (start, end) = PathOutline.LongestChord(Array.ConvertAll(_outline, index => axes[index]));
        return (end - start, NonProportionality.Of(axes, (start + end) * 0.5, Material.PoissonRatio));
    }

    /// <summary>The share of the elastic stress that is left in a loop of this scale.</summary>
    private double NeuberRelief(double scale)
    {
        if (!_path.FollowsNeuber)
            return 1;

        return Material.CyclicCurveAt(FNp).NeuberStressRatio(scale * ElasticAmplitude / Modulus, Modulus);
    }

    private Yielding YieldingAt(double scale) =>
        IsStressGiven
            ? Yielding.OfStress(Material, NeuberRelief(scale) * scale * ElasticAmplitude, FNp)
            : Yielding.OfStrain(Material, _chord * scale, FNp, _path.InfersHoopStrain);

    private (double Strain, double Stress) SmallerLoopFactors(double scale)
    {
        if (YieldingAt(scale) is not { EquivalentStrain: > 0 } small)
            return (1, 1);

        double shear = small.EquivalentStrain * (1 + small.PoissonRatio);
        double scaledShear = scale * Yielding.EquivalentStrain * (1 + Yielding.PoissonRatio);
        double strainFactor = IsStressGiven || _path.InfersHoopStrain ? shear / scaledShear : 1;
        double stressFactor = _path.Stresses is null ? small.Stress(Material) / (scale * Yielding.Stress(Material)) : 1;
        return (strainFactor, stressFactor);
    }

    private Tensor MeanStress(Tensor middle)
    {
        if (_path.Stresses is not null)
            return ElasticStress(middle);

        var meanStrain = middle.ToAxes(Material.PoissonRatio);
        return ElasticStress(middle) * Yielding.UnrelaxedMean(Material, Yielding.Stress(Material), meanStrain);
    }

    private (Series<Tensor> Strains, Series<Tensor> Stresses) FromStresses(Series<Tensor> counted)
    {
        var middle = Tensor.Midrange(counted);
        var meanStress = MeanStress(middle);
        double relief = NeuberRelief(1);
        var (modulus, elastic) = (Modulus, Material.PoissonRatio);
        var (secant, poisson) = (SecantModulus, Yielding.PoissonRatio);
        Tensor Stress(Tensor strain) => meanStress + ((strain - middle).ToStress(modulus, elastic) * relief);
        Tensor Strain(Tensor stress) => middle + (stress - meanStress).ToStrain(secant, poisson);

        return (counted.Map(strain => Strain(Stress(strain))), counted.Map(Stress));
    }

    private (Series<Tensor> Strains, Series<Tensor> Stresses) FromStrains(Series<Tensor> counted)
    {
        if (_path.Stresses is { } measured)
        {
            Tensor StrainAt(int index) => Completed(counted[index], measured[index], _path.InfersHoopStrain);
            return (new(counted.Count, StrainAt), measured);
        }

        var middle = Tensor.Midrange(counted);
        var meanStress = MeanStress(middle);
        var (secant, poisson) = (SecantModulus, Yielding.PoissonRatio);
        Tensor WithHoop(Tensor strain) =>
            _path.InfersHoopStrain ? strain with { Y = middle.Y - (poisson * (strain.X - middle.X)) } : strain;
        Tensor Stress(Tensor strain) => meanStress + (WithHoop(strain) - middle).ToStress(secant, poisson);
        Tensor Strain(Tensor strain) => Completed(WithHoop(strain), Stress(strain), sharesWithHoop: false);

        return (counted.Map(Strain), counted.Map(Stress));
    }

    /// <summary>
    /// Mamiya's Eq. 1: only the elastic strain changes the volume. With no hoop stress, εy and εz are equal.
    /// </summary>
    private Tensor Completed(Tensor strain, Tensor stress, bool sharesWithHoop)
    {
        double lateral = ((1 - (2 * Material.PoissonRatio)) * stress.Sum / Modulus) - strain.X;
        if (sharesWithHoop)
            return strain with { Y = lateral / 2, Z = lateral / 2 };

        return strain with
        {
            Z = lateral - strain.Y,
        };
    }
}
