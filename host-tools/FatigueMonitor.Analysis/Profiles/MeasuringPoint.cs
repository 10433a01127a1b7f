using FatigueMonitor.Analysis.DesignCurves;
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

    /// <summary>The width of a row of the cycle matrix. By default the rows span about twice the yield strain, or the range that lasts 100,000 cycles if that is more.</summary>
    public double? RangeBinMicrostrain { get; init; }

    /// <summary>The width of a column of the cycle matrix; by default twice a row's.</summary>
    public double? MeanBinMicrostrain { get; init; }

    /// <summary>Kt: how much of the strain across a gauge it reads as if along it.</summary>
    public double TransverseSensitivity { get; init; }

    /// <summary>With one, the engine keeps a third damage figure, sn.</summary>
    public DesignCurve? DesignCurve { get; init; }

    /// <summary>Without one, the damage is that under the gauges.</summary>
    public Notch? Notch { get; init; }

    /// <summary>No gauge reads the strain across x; it follows from there being no stress that way.</summary>
    internal bool InfersHoopStrain => Rosette.IsUniaxialAcross && Notch?.Transfer is null;

    /// <summary>The surface strains for one unit read on each gauge. At a notch they are the elastic ones there, before Neuber's rule.</summary>
    public PlaneStrain[] UnitStrains() =>
        Array.ConvertAll(Rosette.UnitStrains(Material.PoissonRatio, TransverseSensitivity), strain => Notch?.Concentrate(strain, Material.PoissonRatio) ?? strain);

    /// <summary>The point on the deviatoric axes for one unit read on each gauge.</summary>
    internal AxisPoint[] UnitAxes() => Array.ConvertAll(UnitStrains(), strain => strain.ToAxes(Material.PoissonRatio));
}
