using System.Text.Json;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Ledgers;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Runs;

/// <summary>Gathers all that is stored of one of a device's runs, for its pictures and its report.</summary>
internal sealed class RunRecords(Session session, DeviceRow device)
{
    private const int TracedAtEachPoint = 2;

    /// <summary>A reader takes an older database as it is, without the tables that it lacks.</summary>
    private readonly long _schema = Schema.VersionOf(session);

    private DeviceState State => device.State;

    private bool HasRuns => _schema >= Schema.VersionWithRuns;

    /// <param name="run">One of the runs.</param>
    /// <param name="runs">All of the device's.</param>
    public DeviceRecord Of(Run run, IReadOnlyList<Run> runs)
    {
        bool isPresent = run.Number == State.Latest!.Series;
        var ending = HasRuns ? RunTable.EndingOf(session, device.Id, run.Number) : null;
        var record =
            ending is not null ? Ended(ending)
            : isPresent ? Running(runs)
            : FromHistory(run.Number);
        var (start, end) = (record.History.Entries[0].Time, run.EndedAt ?? DateTimeOffset.MaxValue);

        // The ledger counts on while the next specimen is put in.
        var events = HasRuns ? EventTable.Of(session, device.Id, run.Number) : [];
        var own = events.Where(row => run.EndedAt is null || row.Seconds <= run.Seconds);
        double? now = isPresent ? device.WholeReport().Points.Max(point => (double?)point.GoverningDamage()) : null;
        var alarms = AlarmTable
            .Of(session, device.Id)
            .Where(alarm => alarm.RaisedAt <= end && !(alarm.ClearedAt < start));
        var changes = _schema >= Schema.VersionWithParts ? ChangeTable.Of(session, device.Id) : [];
        return record with
        {
            Run = run,
            Name = State.Part.Name,
            Place = State.Part.Place,
            Notes = State.Part.Notes,
            Doubts = isPresent ? [.. Doubts.Of(State)] : [],
            LaterDamage = now > 1.001 * run.MostDamaged()?.Damage ? now : null,
            Events = [.. own.Select(row => row.ToEvent())],
            Alarms =
            [
                .. alarms.Select(alarm => new PastAlarm(
                    alarm.Kind.Word(),
                    alarm.Message,
                    alarm.RaisedAt,
                    alarm.ClearedAt
                )),
            ],
            Changes = changes.FindAll(change => change.Time > start && change.Time <= end),
        };
    }

    /// <summary>With the strains of its first events, for a report.</summary>
    public DeviceRecord WithStrains(DeviceRecord record)
    {
        var traced = record
            .Events.GroupBy(one => one.Point)
            .SelectMany(ofPoint => ofPoint.Take(TracedAtEachPoint))
            .ToHashSet();
        DatedEvent Traced(DatedEvent one) =>
            one with
            {
                Loop = one.Loop with
                {
                    Strains = EventTable.Strains(session, Key(record.Run!, one.Point, one.Loop.Seconds)),
                },
            };
        return record with { Events = [.. record.Events.Select(one => traced.Contains(one) ? Traced(one) : one)] };
    }

    /// <summary>Of one event, whose point is numbered from 1.</summary>
    public EventRow Key(Run run, int point, double seconds) =>
        new()
        {
            Device = device.Id,
            Series = run.Number,
            Point = point - 1,
            Seconds = seconds,
        };

    /// <summary>An entry has only totals, so they are judged as the device judges now.</summary>
    public Report ReportOf(HistoryEntry entry)
    {
        PointReport Of(PointTotals totals, int index)
        {
            var trend = State.Trends.ElementAtOrDefault(index);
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

    /// <summary>The latest report with its detail, and no more history than that.</summary>
    public DeviceRecord Latest() =>
        Record(device.WholeReport(), DeviceTable.Detail(session, device), [State.Latest!], State.Trends);

    private static DeviceRecord Record(
        Report report,
        DetailMessage? detail,
        IEnumerable<HistoryEntry> history,
        IReadOnlyList<DamageTrend> trends
    )
    {
        var details = detail?.Points() ?? [];
        var points = report.Points.Select((point, index) => point with { Detail = details.ElementAtOrDefault(index) });
        return new DeviceRecord(report with { Points = [.. points] }, detail?.Description, new([.. history]), trends)
        {
            PointDescriptions = detail?.PointDescriptions() ?? [],
        };
    }

    private static HistoryEntry WithCarried(HistoryEntry entry, IReadOnlyList<double> carried)
    {
        PointTotals Whole(PointTotals totals, int point) =>
            totals with
            {
                Damage = totals.Damage.ToDictionary(
                    one => one.Key,
                    one => one.Value + carried.ElementAtOrDefault(point)
                ),
            };
        return carried.Any(damage => damage > 0) ? entry with { Points = [.. entry.Points.Select(Whole)] } : entry;
    }

    private DeviceRecord Ended(RunTable.Ending ending)
    {
        var trends = StoredJson.Read<List<DamageTrend>>(ending.Trends);
        var carried = trends.ConvertAll(trend => trend.Carried);
        return Record(
            (device with { ReportJson = ending.Report }).WholeReport(trends),
            ending.Detail is null ? null : new DetailMessage(device.Id, JsonElement.Parse(ending.Detail)),
            StoredJson.Read<List<HistoryEntry>>(ending.History).Select(entry => WithCarried(entry, carried)),
            trends
        );
    }

    /// <summary>Its history has the earlier ledgers that nobody has said were another part's.</summary>
    private DeviceRecord Running(IReadOnlyList<Run> runs)
    {
        long closed = runs.SkipLast(1).LastOrDefault(run => run.Outcome is not null)?.Number ?? 0;
        bool IsOfPart(HistoryEntry entry) =>
            entry.Series > closed
            && (entry.Series >= State.PartStart || (State.Carry is null && entry.Ledger == State.At.Ledger));

        var carried = runs.ToDictionary(run => run.Number, run => run.Points.Select(point => point.Carried).ToList());
        var entries = HistoryTable.Read(session, device.Id, State).Entries.Where(IsOfPart);
        return Latest() with
        {
            History = new([
                .. entries.Select(entry => WithCarried(entry, carried.GetValueOrDefault(entry.Series) ?? [])),
            ]),
            KnowsEarlierLedgers = State.Others.Count > 0 || State.Carry is not null,
        };
    }

    private DeviceRecord FromHistory(long series)
    {
        var entries = HistoryTable
            .Read(session, device.Id, State)
            .Entries.Where(entry => entry.Series == series)
            .ToList();
        var report = ReportOf(entries[^1]);
        return Record(report, null, entries, DamageTrend.After(report, []));
    }
}
