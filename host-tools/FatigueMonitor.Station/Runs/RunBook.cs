using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Runs;

/// <summary>One device's runs, the present one and those that have ended.</summary>
internal sealed class RunBook(Session session, DeviceRow device)
{
    /// <summary>A run's own history is not thinned as it ages, so it is kept this short.</summary>
    private const int MostEntries = 500;

    /// <summary>A database that no station of this version has opened has neither runs nor events yet.</summary>
    private readonly bool _hasTables = Schema.VersionOf(session) >= Schema.VersionWithRuns;

    private readonly RunRecords _records = new(session, device);

    public long Present => device.State.Latest!.Series;

    /// <summary>Oldest first.</summary>
    public List<Run> All()
    {
        var labels = (_hasTables ? RunTable.Labels(session, device.Id) : []).ToDictionary(label => label.Series);
        Run Of(HistoryTable.Span span)
        {
            var label = labels.GetValueOrDefault(span.Series);
            var run = label?.Summary is { } summary ? StoredJson.Read<Run>(summary) : Summary(span);
            return run with
            {
                Name = label?.Name,
                Outcome = label?.Outcome is { } word ? Enum.Parse<RunOutcome>(word) : null,
            };
        }

        return HistoryTable.Spans(session, device.Id).ConvertAll(Of);
    }

    /// <summary>By its name, or else its number. </summary>
    public Run? Find(string nameOrNumber)
    {
        var runs = All();
        return runs.FindLast(run => run.Name == nameOrNumber) ?? runs.Find(run => $"{run.Number}" == nameOrNumber);
    }

    public DeviceRecord RecordOf(Run run) => _records.Of(run, All());

    /// <summary>With the strains of its first events, for a report.</summary>
    public DeviceRecord WholeRecordOf(Run run) => _records.WithStrains(RecordOf(run));

    public StrainTrace? StrainsOf(Run run, int point, double seconds) =>
        EventTable.Strains(session, _records.Key(run, point, seconds));

    /// <summary>
    /// Keeps the present run as it stands. Its ledger may go on counting, but that is no longer the run's.
    /// </summary>
    public void EndPresent(DateTimeOffset end)
    {
        var entries = HistoryTable.Read(session, device.Id, device.State).CurrentRun.Entries;
        var kept = entries
            .Chunk((entries.Count / MostEntries) + 1)
            .Select(part => part[^1])
            .Prepend(entries[0])
            .Distinct();
        var ending = new RunTable.Ending(
            device.ReportJson,
            DeviceTable.Detail(session, device)?.Json.GetRawText(),
            StoredJson.Write(device.State.Trends),
            StoredJson.Write(kept)
        );
        RunTable.End(
            session,
            device.Id,
            Summary(Present, entries[0].Time, device.WholeReport(), device.State.Trends) with
            {
                EndedAt = end,
            },
            ending
        );
    }

    private static Run Summary(long series, DateTimeOffset start, Report report, IReadOnlyList<DamageTrend> trends)
    {
        RunPoint Of(PointReport point, int index) =>
            new(point.Name, point.Model, point.Limit, point.Cycles, point.GoverningDamage())
            {
                Carried = trends.ElementAtOrDefault(index)?.Carried ?? 0,
            };
        return new Run(series, start, report.RunningSeconds(), [.. report.Points.Select(Of)]);
    }

    private Run Summary(HistoryTable.Span span)
    {
        var start = DateTimeOffset.FromUnixTimeMilliseconds(span.FirstAt);
        if (span.Series == Present)
            return Summary(Present, start, device.WholeReport(), device.State.Trends);

        var last = HistoryTable.At(session, device.Id, span.LastAt);
        return Summary(span.Series, start, _records.ReportOf(last), []) with { EndedAt = last.Time };
    }
}
