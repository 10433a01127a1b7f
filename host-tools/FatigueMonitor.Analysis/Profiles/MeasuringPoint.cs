using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Profiles;

/// <summary>One rosette on one material, and how to count it.</summary>
public sealed record MeasuringPoint(Material Material)
{
    public const double DefaultGateMicrostrain = 10;

    public Rosette Rosette { get; init; } = Rosette.Rectangular;

    /// <summary>Reversals no larger than this, on a deviatoric axis, are noise.</summary>
    public double GateMicrostrain { get; init; } = DefaultGateMicrostrain;

    /// <summary>The width of a row of the cycle matrix. By default the rows span about twice the yield strain.</summary>
    public double? RangeBinMicrostrain { get; init; }

    /// <summary>The width of a column of the cycle matrix; by default twice a row's.</summary>
    public double? MeanBinMicrostrain { get; init; }

    /// <summary>Kt: how much of the strain across a gauge it reads as if along it.</summary>
    public double TransverseSensitivity { get; init; }

    /// <summary>The true surface strains for one unit read on each gauge.</summary>
    public PlaneStrain[] UnitStrains() => Rosette.UnitStrains(Material.PoissonRatio, TransverseSensitivity);

    /// <summary>The point on the deviatoric axes for one unit read on each gauge.</summary>
    public AxisPoint[] UnitAxes() => Array.ConvertAll(UnitStrains(), strain => strain.ToAxes(Material.PoissonRatio));
}
