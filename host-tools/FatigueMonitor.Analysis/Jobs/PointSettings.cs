using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Jobs;

/// <summary>
/// What a job file or the command line says about one rosette.
/// Whatever is null is left to the next source, and at last to the default.
/// </summary>
public record PointSettings
{
    /// <summary>
    /// A design curve needs no material to judge a stress, but the engine needs some metal to strain.
    /// </summary>
    internal const string StandInMaterial = "S355";

    public string? Name { get; init; }

    /// <summary>A built-in name, or a path from the job file's folder.</summary>
    public string? Material { get; init; }

    public string? Rosette { get; init; }

    /// <summary>Names or numbers from 1, parted by commas.</summary>
    public string? Columns { get; init; }

    /// <summary>Microstrain.</summary>
    public double? Gate { get; init; }

    /// <summary>Microstrain.</summary>
    public double? RangeBin { get; init; }

    /// <summary>Microstrain.</summary>
    public double? MeanBin { get; init; }

    /// <summary>The gauges' Kt as a ratio, from their packet.</summary>
    public double? TransverseSensitivity { get; init; }

    public DesignCurve? DesignCurve { get; init; }

    public Notch? Notch { get; init; }

    public Shaft? Shaft { get; init; }

    public MeanStressRule? MeanStress { get; init; }

    /// <summary>σx, σy and τxy in MPa under the gauges when they were zeroed.</summary>
    public IReadOnlyList<double>? Preload { get; init; }

    public double? PriorDamage { get; init; }

    public IReadOnlyDictionary<string, double>? StrengthFactors { get; init; }

    internal bool HasBridges => Shaft?.HasBridges == true;

    /// <summary>These settings, with the gaps filled from others.</summary>
    internal PointSettings Over(PointSettings others) =>
        new()
        {
            Name = Name ?? others.Name,
            Material = Material ?? others.Material,
            Rosette = Rosette ?? (HasBridges ? null : others.Rosette),
            Columns = Columns ?? (HasBridges ? null : others.Columns),
            Shaft = Shaft?.Over(others.Shaft) ?? others.Shaft,
            Gate = Gate ?? others.Gate,
            RangeBin = RangeBin ?? others.RangeBin,
            MeanBin = MeanBin ?? others.MeanBin,
            TransverseSensitivity = TransverseSensitivity ?? others.TransverseSensitivity,
            DesignCurve = DesignCurve ?? others.DesignCurve,
            Notch = Notch ?? others.Notch,
            MeanStress = MeanStress ?? others.MeanStress,
            Preload = Preload ?? others.Preload,
            PriorDamage = PriorDamage ?? others.PriorDamage,
            StrengthFactors = StrengthFactors ?? others.StrengthFactors,
        };

    public MeasuringPoint ToMeasuringPoint() =>
        new(MaterialLibrary.Find(Material ?? throw NoMaterial()))
        {
            Rosette = Layout(),
            GateMicrostrain = Gate ?? MeasuringPoint.DefaultGateMicrostrain,
            RangeBinMicrostrain = RangeBin,
            MeanBinMicrostrain = MeanBin,
            TransverseSensitivity = TransverseSensitivity ?? 0,
            DesignCurve = DesignCurve,
            Notch = Notch,
            MeanStress = MeanStress ?? MeanStressRule.Fkm,
            PreloadMPa = Preload,
            PriorDamage = PriorDamage ?? 0,
            StrengthFactors = StrengthFactors,
        };

    /// <summary>
    /// The point while its columns may yet turn out to be stresses, so that it can do without a material.
    /// </summary>
    internal MeasuringPoint ToProvisionalPoint()
    {
        bool mayStandIn = Material is null && DesignCurve is { MeanCorrection: not MeanCorrection.Goodman };
        return (mayStandIn ? this with { Material = StandInMaterial } : this).ToMeasuringPoint();
    }

    private Rosette Layout()
    {
        var given = Rosette is null ? null : Strains.Rosette.Parse(Rosette);
        if (!HasBridges)
            return given ?? Strains.Rosette.Rectangular;

        bool isContradicted = Columns is not null || (given ?? Strains.Rosette.Tube) != Strains.Rosette.Tube;
        return isContradicted ? throw BridgesAndRosette() : Strains.Rosette.Tube;
    }

    private static InputException BridgesAndRosette() =>
        new(
            "The shaft names its bending or torque column, so it takes no rosette and no columns. "
                + "Leave out one or the other."
        );

    private static InputException NoMaterial() =>
        new(
            $"No material is given. Add --material with one of {MaterialLibrary.Names}, or the path of a material file."
        );
}
