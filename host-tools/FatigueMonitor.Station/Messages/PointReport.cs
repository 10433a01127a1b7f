namespace FatigueMonitor.Station.Messages;

/// <summary>One rosette's totals. The dictionaries are by model, and by cause.</summary>
public sealed record PointReport
{
    /// <summary>The figure that drives alarms and remaining life.</summary>
    public string Model { get; init; } = "hull";

    public double Limit { get; init; } = 1;

    public double Cycles { get; init; }

    public required IReadOnlyDictionary<string, double> Damage { get; init; }

    public IReadOnlyDictionary<string, double> ClosedDamage { get; init; } = new Dictionary<string, double>();

    public WorstCycle? WorstCycle { get; init; }

    /// <summary>Of the latest sizeable loop.</summary>
    public double FNp { get; init; }

    public IReadOnlyDictionary<string, double> HullDamageFrom { get; init; } = new Dictionary<string, double>();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public long Faults { get; init; }

    public IReadOnlyList<string> Gauges { get; init; } = [];

    public double DrivingDamage() => Damage[Model];
}
