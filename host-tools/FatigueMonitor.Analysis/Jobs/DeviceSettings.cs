namespace FatigueMonitor.Analysis.Jobs;

/// <summary>The part of a job file that only a board needs. docs/files.md gives the defaults.</summary>
public sealed record DeviceSettings
{
    public string? Id { get; init; }

    public FrontEnd? FrontEnd { get; init; }

    /// <summary>One for all channels, or one for each: a rosette's gauges, or a shaft's bending and torque.</summary>
    public IReadOnlyList<BridgeType>? Bridges { get; init; }

    /// <summary>One for all gauges, or one for each.</summary>
    public IReadOnlyList<double>? GaugeFactors { get; init; }

    public double? GaugeOhms { get; init; }

    /// <summary>Of one wire of a three-wire connection.</summary>
    public double? LeadOhms { get; init; }

    public double? ShuntOhms { get; init; }

    /// <summary>Microstrain in one frame.</summary>
    public double? JumpLimit { get; init; }

    /// <summary>Microstrain.</summary>
    public double? ZeroTracking { get; init; }

    public double? TripDamage { get; init; }

    public bool? TripOnFault { get; init; }
}
