using System.Text.Json.Serialization;

namespace FatigueMonitor.Analysis.Results;

/// <summary>One rosette's totals.</summary>
public sealed record PointReport
{
    /// <summary>From the job. A board gives none.</summary>
    public string? Name { get; init; }

    /// <summary>The figure that governs alarms and remaining life.</summary>
    public Model Model { get; init; } = Model.Hull;

    public double Limit { get; init; } = 1;

    /// <summary>Of the service before counting began. Every damage figure includes it.</summary>
    public double PriorDamage { get; init; }

    public double Cycles { get; init; }

    public required IReadOnlyDictionary<Model, double> Damage { get; init; }

    public IReadOnlyDictionary<Model, double> ClosedDamage { get; init; } = new Dictionary<Model, double>();

    public WorstCycle? WorstCycle { get; init; }

    /// <summary>Of the latest sizeable loop.</summary>
    public double FNp { get; init; }

    /// <summary>By the doubt that they raise: the hull damage of such loops.</summary>
    public IReadOnlyDictionary<Warning, double> HullDamageFrom { get; init; } = new Dictionary<Warning, double>();

    /// <summary>Of the hull damage, the share that was estimated from a sample of the loops.</summary>
    public double EstimatedShare { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>A device's report leaves it out.</summary>
    public double? PeakStressMPa { get; init; }

    public long Faults { get; init; }

    public IReadOnlyList<GaugeStatus> Gauges { get; init; } = [];

    /// <summary>A device sends it in a message of its own.</summary>
    [JsonIgnore]
    public PointDetail? Detail { get; init; }

    /// <summary>Only a recording has one.</summary>
    [JsonIgnore]
    public PointSource? Source { get; init; }

    /// <summary>Its name, or else its place among the points.</summary>
    public string Label(int index) => Name is { Length: > 0 } ? Name : $"point {index + 1}";

    public double GoverningDamage() => Damage[Model];

    /// <summary>A model's damage without the prior.</summary>
    public double CountedDamage(Model model) => Math.Max(0, Damage.GetValueOrDefault(model) - PriorDamage);

    /// <summary>Those that it has a figure for, the governing one first.</summary>
    public IEnumerable<Model> Models() => Damage.Keys.OrderBy(model => model != Model);
}
