using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;

namespace FatigueMonitor.Analysis.Models;

/// <summary>A history at even steps of time that repeats without end. It has strains, stresses or both.</summary>
internal sealed record LoadBlock(Material Material, Series<Tensor>? Strains, Series<Tensor>? Stresses)
{
    /// <summary>εy was not measured, and stands in the strains as −ν·εx.</summary>
    public bool InfersHoopStrain { get; init; }

    /// <summary>The history is the elastic one at a notch, which yields by Neuber's rule.</summary>
    public bool FollowsNeuber { get; init; }

    /// <summary>Absolute strain.</summary>
    public double Gate { get; init; }

    public int Length => (Strains ?? Stresses!).Count;

    /// <summary>The strains that cycles are counted on: those measured, or else the elastic ones.</summary>
    public Series<Tensor> CountedStrains
    {
        get
        {
            var (modulus, poisson) = (Material.YoungsModulusMPa, Material.PoissonRatio);
            return Strains ?? Stresses!.Map(stress => stress.ToStrain(modulus, poisson));
        }
    }

    /// <summary>
    /// From frames end to end, which hold each gauge's microstrain, or σx, σy and τxy in MPa, or the first and then
    /// the second.
    /// </summary>
    public static LoadBlock Of(MeasuringPoint point, List<double> values, bool hasStrains, bool hasStresses)
    {
        var material = point.PartMaterial;
        var units = point.UnitStrains();
        var preload = point.Preload();
        int width = (hasStrains ? units.Length : 0) + (hasStresses ? 3 : 0);
        Tensor Elastic(Tensor stress) => stress.ToStrain(material.YoungsModulusMPa, material.PoissonRatio);
        Tensor Strain(int frame)
        {
            var strain = Elastic(preload) with { Z = 0 };
            for (int gauge = 0; gauge < units.Length; gauge++)
            {
                var unit = units[gauge];
                strain += new Tensor(unit.X, unit.Y, unit.Shear / 2) * (values[(frame * width) + gauge] * 1e-6);
            }

            return strain;
        }

        Tensor Stress(int frame)
        {
            int end = (frame + 1) * width;
            var nominal = new Tensor(values[end - 3], values[end - 2], values[end - 1]);
            return preload + (point.Notch?.Concentrate(nominal) ?? nominal);
        }

        Series<Tensor> Stored(Func<int, Tensor> ofFrame) =>
            new(Enumerable.Range(0, values.Count / width).Select(ofFrame).ToArray());

        // At a notch only the elastic history is known, and one of the two is enough to give it.
        bool isAtNotch = point.Notch is not null;
        Series<Tensor>? strains = null;
        if (hasStrains)
            strains = Stored(Strain);
        else if (isAtNotch)
            strains = Stored(frame => Elastic(Stress(frame)));

        var stresses = hasStresses && !isAtNotch ? Stored(Stress) : null;
        return new LoadBlock(material, strains, stresses)
        {
            InfersHoopStrain = hasStrains && point.InfersHoopStrain,
            FollowsNeuber = point.Notch is { Neuber: true },
            Gate = point.GateMicrostrain * 1e-6,
        };
    }

    public LoadBlock Scaled(double factor) =>
        this with
        {
            Strains = Strains?.Map(strain => strain * factor),
            Stresses = Stresses?.Map(stress => stress * factor),
        };

    /// <summary>The frames of a turn, brought to the size and the levels of its cycle.</summary>
    public LoadBlock Fitted(Turn? turn)
    {
        Series<Tensor>? Fit(Series<Tensor>? path) =>
            path is null ? null : turn?.Fit(path, Tensor.Midrange(path)) ?? path;
        return this with { Strains = Fit(Strains), Stresses = Fit(Stresses) };
    }

    /// <summary>The frames from one index to another, going round the end if need be.</summary>
    public LoadBlock Slice(int first, int last, double lastFraction)
    {
        Series<Tensor>? Cut(Series<Tensor>? whole)
        {
            if (whole is null)
                return null;

            int length = whole.Count;
            var beforeEnd = whole[(last - 1) % length];
            var end = beforeEnd + ((whole[last % length] - beforeEnd) * lastFraction);
            return new(last - first + 1, index => first + index < last ? whole[(first + index) % length] : end);
        }

        return this with
        {
            Strains = Cut(Strains),
            Stresses = Cut(Stresses),
        };
    }
}
