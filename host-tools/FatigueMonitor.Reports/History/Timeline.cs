using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.History;

/// <summary>
/// One point's share of its limit over the calendar, with what happened to it. Times are Unix seconds.
/// </summary>
public sealed class Timeline
{
    /// <summary>Clocks drift, and reports wait.</summary>
    private const double LeastOffSeconds = 120;

    private const int MarkedEvents = 5;

    private readonly double[] _times;

    public Timeline(DeviceRecord device, int index)
    {
        var point = device.Report.Points[index];
        var trend = device.Trends[index];
        Entries = EntriesOf(device, index, point);
        _times = [.. Entries.Select(entry => entry.At)];
        Prior = Math.Max(0, point.PriorDamage - trend.Carried) / point.Limit;

        var end = Forecast.Of(trend).From(device.History.Latest.Time).RunsOutAt;
        RunsOutAt =
            device.Run?.EndedAt is null && end is { } date && Calendar.SecondsOf(date) > _times[^1]
                ? Calendar.SecondsOf(date)
                : null;
        Marks = [.. MarksOf(device, index, point)];
    }

    /// <summary>The share of the calendar for which the device was switched on.</summary>
    public double RunningShare => _times[^1] > _times[0] ? 1 - (Entries[^1].Off / (_times[^1] - _times[0])) : 1;

    internal IReadOnlyList<Entry> Entries { get; }

    internal IReadOnlyList<(double At, MarkKind Kind, string Text)> Marks { get; }

    internal double Prior { get; }

    internal double? RunsOutAt { get; }

    /// <summary>Between its entries, all is taken to go evenly.</summary>
    internal Entry At(double time)
    {
        int place = Array.BinarySearch(_times, time);
        if (place >= 0 || ~place == 0 || ~place == _times.Length)
            return Entries[Math.Min(_times.Length - 1, place >= 0 ? place : ~place)];

        var (before, after) = (Entries[~place - 1], Entries[~place]);
        double part = (time - before.At) / (after.At - before.At);
        double Mix(Func<Entry, double> of) => double.Lerp(of(before), of(after), part);
        double used = before.Series == after.Series ? Mix(entry => entry.Used) : before.Used;
        return new Entry(time, before.Series, used, Mix(entry => entry.Added), Mix(entry => entry.Off));
    }

    /// <summary>The damage done and the time off in a span, with the share used at its end.</summary>
    internal Entry Between(double from, double to)
    {
        var (start, end) = (At(from), At(to));
        return end with { Added = Math.Max(0, end.Added - start.Added), Off = end.Off - start.Off };
    }

    /// <summary>The spans between entries for most of which the device was off, the longest first.</summary>
    internal IEnumerable<(double From, double To, double Off)> Gaps() =>
        from pair in Entries.Zip(Entries.Skip(1))
        let off = pair.Second.Off - pair.First.Off
        where off > 0
        orderby off descending
        select (pair.First.At, pair.Second.At, off);

    private static List<Entry> EntriesOf(DeviceRecord device, int index, PointReport point)
    {
        double? DamageOf(HistoryEntry entry) =>
            entry.Points.ElementAtOrDefault(index)?.Damage.TryGetValue(point.Model, out double damage) == true
                ? damage
                : null;

        var known = device
            .History.Entries.Where(entry => DamageOf(entry) is not null)
            .DefaultIfEmpty(device.History.Latest)
            .ToList();
        var entries = new List<Entry>();
        (double added, double off) = (0, 0);
        foreach (var (before, entry) in known.Prepend(known[0]).Zip(known))
        {
            // A change of setup or of ledger may move the total, but does no damage.
            bool isSameSeries = entry.Series == before.Series;
            var changes = device.Changes.Where(change => change.Time > before.Time && change.Time <= entry.Time);
            double step = changes.Sum(change => change.Step(index, point.Model));
            added += isSameSeries ? (DamageOf(entry) - DamageOf(before) ?? 0) - step : 0;

            double span = (entry.Time - before.Time).TotalSeconds;
            double away = Math.Min(span, span - (isSameSeries ? entry.Seconds - before.Seconds : 0));
            off += away >= LeastOffSeconds ? away : 0;

            // Nothing grows while it is off.
            if (isSameSeries && away >= Math.Max(LeastOffSeconds, 0.95 * span))
                entries.Add(entries[^1] with { At = entries[^1].At + away - 0.01, Off = off });

            double used = (DamageOf(entry) ?? point.GoverningDamage()) / point.Limit;
            entries.Add(new Entry(Calendar.SecondsOf(entry.Time), entry.Series, used, added / point.Limit, off));
        }

        return entries;
    }

    private static IEnumerable<(double, MarkKind, string)> MarksOf(DeviceRecord device, int index, PointReport point)
    {
        // Under a steady load, the most damaging loops are no different from the rest.
        var events = device.Events.Where(one => one.Point == index + 1 && one.Model == point.Model).ToList();
        double usual = events.Count == 0 ? 0 : events[events.Count / 2].Loop.Damage;
        foreach (var one in events.Where((one, rank) => rank < MarkedEvents || one.Loop.Damage > 3 * usual))
            yield return (Calendar.SecondsOf(one.Time), MarkKind.Event, EventText.Tip(one.Loop, point));
        foreach (var alarm in device.Alarms)
            yield return (Calendar.SecondsOf(alarm.RaisedAt), MarkKind.Alarm, alarm.Message);
        foreach (var change in device.Changes)
            yield return (Calendar.SecondsOf(change.Time), MarkKind.Change, change.Describe(index, point));
        foreach (var first in device.History.Entries.DistinctBy(entry => entry.Series).Skip(1))
            yield return (Calendar.SecondsOf(first.Time), MarkKind.Change, "The ledger was replaced.");
    }

    /// <summary>
    /// Added and Off are sums from the first entry: of the share that loads have used, and of seconds.
    /// </summary>
    internal sealed record Entry(double At, long Series, double Used, double Added, double Off);
}
