using System.Text.Json;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Ledgers;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Runs;

/// <summary>One device's runs, the present one and those that have ended.</summary>
internal sealed class RunBook(Session session, DeviceRow device)
{
    /// <summary>A run's own history is not thinned as it ages, so it is kept this short.</summary>
    private const int MostEntries = 500;

    /// <summary>A database that no station of this version has opened has neither runs nor events yet.</summary>
    private readonly bool _hasTables = Schema.VersionOf(session) >= Schema.VersionWithRuns;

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

    public DeviceRecord RecordOf(Run run)
    {
        var ending = _hasTables ? RunTable.EndingOf(session, device.Id, run.Number) : null;
        var record =
            ending is not null ? Ended(ending)
            : run.Number == Present ? Running()
            : FromHistory(run.Number);
        var events = _hasTables ? EventTable.Of(session, device.Id, run.Number) : [];

        // The ledger counts on while the next specimen is put in.
        var own = events.Where(row => run.EndedAt is null || row.Seconds <= run.Seconds);
        double? now =
            run.Number == Present ? device.WholeReport().Points.Max(point => (double?)point.GoverningDamage()) : null;
        return record with
        {
            Run = run,
            Name = device.State.Part.Name,
            Place = device.State.Part.Place,
            Doubts = run.Number == Present ? [.. Doubts.Of(device.State)] : [],
            LaterDamage = now > 1.001 * run.MostDamaged()?.Damage ? now : null,
            Events = [.. own.Select(row => row.ToEvent())],
        };
    }

    /// <summary>With the strains of its first events, for a report.</summary>
    public DeviceRecord WholeRecordOf(Run run)
    {
        const int TracedAtEachPoint = 2;
        var record = RecordOf(run);
        var traced = record
            .Events.GroupBy(one => one.Point)
            .SelectMany(ofPoint => ofPoint.Take(TracedAtEachPoint))
            .ToHashSet();
        DatedEvent WithStrains(DatedEvent one) =>
            one with
            {
                Loop = one.Loop with { Strains = StrainsOf(run, one.Point, one.Loop.Seconds) },
            };
        return record with { Events = [.. record.Events.Select(one => traced.Contains(one) ? WithStrains(one) : one)] };
    }

    public StrainTrace? StrainsOf(Run run, int point, double seconds)
    {
        var row = new EventRow
        {
            Device = device.Id,
            Series = run.Number,
            Point = point - 1,
            Seconds = seconds,
        };
        return EventTable.Strains(session, row) is { } json ? StoredJson.Read<StrainTrace>(json) : null;
    }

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
            Summary(Present, entries[0].Time, device.WholeReport()) with
            {
                EndedAt = end,
            },
            ending
        );
    }

    private static Run Summary(long series, DateTimeOffset start, Report report)
    {
        var points = report.Points.Select(point => new RunPoint(
            point.Name,
            point.Model,
            point.Limit,
            point.Cycles,
            point.GoverningDamage()
        ));
        return new Run(series, start, report.RunningSeconds(), [.. points]);
    }

    private static DeviceRecord Record(
        Report report,
        DetailMessage? detail,
        DamageHistory history,
        IReadOnlyList<DamageTrend> trends
    )
    {
        var details = detail?.Points() ?? [];
        var points = report.Points.Select((point, index) => point with { Detail = details.ElementAtOrDefault(index) });
        return new DeviceRecord(report with { Points = [.. points] }, detail?.Description, history, trends);
    }

    private Run Summary(HistoryTable.Span span)
    {
        var start = DateTimeOffset.FromUnixTimeMilliseconds(span.FirstAt);
        if (span.Series == Present)
            return Summary(Present, start, device.WholeReport());

        var last = HistoryTable.At(session, device.Id, span.LastAt);
        return Summary(span.Series, start, ReportOf(last)) with { EndedAt = last.Time };
    }

    private DeviceRecord Ended(RunTable.Ending ending) =>
        Record(
            (device with { ReportJson = ending.Report }).WholeReport(StoredJson.Read<List<DamageTrend>>(ending.Trends)),
            ending.Detail is null ? null : new DetailMessage(device.Id, JsonElement.Parse(ending.Detail)),
            new DamageHistory(StoredJson.Read<List<HistoryEntry>>(ending.History)),
            StoredJson.Read<List<DamageTrend>>(ending.Trends)
        );

    /// <summary>Its history has the earlier ledgers that nobody has said were another part's.</summary>
    private DeviceRecord Running()
    {
        long closed = device.State.Carry?.IsSamePart is not null
            ? Present - 1
            : All().FindLast(run => run.Outcome is not null && run.Number < Present)?.Number ?? 0;
        var entries = HistoryTable.Read(session, device.Id, device.State).Entries.Where(entry => entry.Series > closed);
        return Record(
            device.WholeReport(),
            DeviceTable.Detail(session, device),
            new DamageHistory([.. entries]),
            device.State.Trends
        );
    }

    private DeviceRecord FromHistory(long series)
    {
        var history = new DamageHistory([
            .. HistoryTable.Read(session, device.Id, device.State).Entries.Where(entry => entry.Series == series),
        ]);
        var report = ReportOf(history.Latest);
        return Record(report, null, history, DamageTrend.After(report, []));
    }

    /// <summary>An entry has only totals, so they are judged as the device judges now.</summary>
    private Report ReportOf(HistoryEntry entry)
    {
        PointReport Of(PointTotals totals, int index)
        {
            var trend = device.State.Trends.ElementAtOrDefault(index);
            var model =
                trend is not null && totals.Damage.ContainsKey(trend.Model)
                    ? trend.Model
                    : totals.Damage.MaxBy(damage => damage.Value).Key;
            return new PointReport
            {
                Model = model,
                Limit = trend?.Limit ?? 1,
                Cycles = totals.Cycles,
                Damage = totals.Damage,
            };
        }

        return new Report
        {
            Id = device.Id,
            Ledger = entry.Ledger,
            Seconds = entry.Seconds,
            Frames = 0,
            Points = [.. entry.Points.Select(Of)],
        };
    }
}
