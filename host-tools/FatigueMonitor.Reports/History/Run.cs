namespace FatigueMonitor.Reports.History;

/// <summary>One specimen or part on a device: the life of one ledger.</summary>
/// <param name="Number">Its series in the history.</param>
/// <param name="StartedAt">When the station first heard of it.</param>
/// <param name="Seconds">Of running time.</param>
/// <param name="Points">Its totals, as they are or as it ended.</param>
public sealed record Run(long Number, DateTimeOffset StartedAt, double Seconds, IReadOnlyList<RunPoint> Points)
{
    public string? Name { get; init; }

    /// <summary>Null while it runs, and if its ledger was replaced without a word.</summary>
    public RunOutcome? Outcome { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>Miner's sum at the crack, by the governing figure of the most damaged point.</summary>
    public double? DamageAtFailure => Outcome == RunOutcome.Cracked ? MostDamaged()?.Damage : null;

    public string Label() => Name ?? $"run {Number}";

    public RunPoint? MostDamaged() => Points.MaxBy(point => point.Damage);

    public string State() =>
        Outcome switch
        {
            RunOutcome.Cracked => "cracked",
            RunOutcome.RunOut => "run-out",
            RunOutcome.Stopped => "stopped",
            _ => EndedAt is null ? "running" : "replaced",
        };
}
