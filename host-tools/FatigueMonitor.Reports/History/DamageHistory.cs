namespace FatigueMonitor.Reports.History;

/// <summary>A device's totals over time, oldest first, ending with its latest report.</summary>
public sealed record DamageHistory(IReadOnlyList<HistoryEntry> Entries)
{
    public HistoryEntry Latest => Entries[^1];

    /// <summary>Since the totals last started afresh.</summary>
    public DamageHistory CurrentRun => new([.. Entries.Where(entry => entry.Series == Latest.Series)]);

    /// <summary>The last entry of each run before that.</summary>
    public IEnumerable<HistoryEntry> EndsOfEarlierRuns =>
        Entries.GroupBy(entry => entry.Series, (_, run) => run.Last()).SkipLast(1);
}
