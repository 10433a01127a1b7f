using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Events;

/// <summary>Brings the stored events of a device's present ledger up to its latest detail.</summary>
internal sealed class EventIntake(Session session, string id, DeviceState state)
{
    /// <summary>For each point of a series. Beyond it, the least damaging go.</summary>
    private const int MostKept = 200;

    /// <summary>A board works out each time anew, to a tenth of a millisecond.</summary>
    private const double SameSeconds = 2.5e-4;

    private readonly Lazy<IReadOnlyList<HistoryEntry>> _history = new(() =>
        HistoryTable.Read(session, id, state).CurrentRun.Entries
    );

    public void Take(DetailMessage detail)
    {
        var details = detail.Points();
        var listed = details.Take(state.Trends.Count).Select(point => point?.Events ?? []).ToList();
        bool hasRunEnded = state.ClosedSeries >= state.Latest!.Series;
        if (hasRunEnded || listed.TrueForAll(events => events.Count == 0))
            return;

        var stored = EventTable.Of(session, id, state.Latest.Series).ToLookup(row => row.Point);
        string listedUnder = $"{state.DetailAt!.Boot} {detail.ChangeCount}";
        foreach (var (point, _) in listed.Index().Where(point => point.Item.Count > 0))
            Take(point, details[point]!, [.. stored[point]], listedUnder);
    }

    private void Take(int point, PointDetail detail, List<EventRow> unlisted, string listedUnder)
    {
        var listed = detail.Events;

        // The worst loop is by the hull. Under another figure it is the first event only if none is much wider.
        bool isFirstWorst =
            state.Trends[point].Model == Model.Hull || listed.All(loop => !(0.95 * loop.RangeMPa > listed[0].RangeMPa));

        // Under a coarse time column, the loops of one shock share a time. The first is the most damaging.
        foreach (var loop in listed.DistinctBy(loop => loop.Seconds))
        {
            var known = unlisted.Find(row => Math.Abs(row.Seconds - loop.Seconds) <= SameSeconds);
            var row = (known ?? Dated(point, loop.Seconds)) with
            {
                ListedUnder = listedUnder,
                Model = state.Trends[point].Model.Name,
                Damage = loop.Damage,
                RangeMPa = loop.RangeMPa ?? EventRow.NoRange,
            };
            if (row != known)
                EventTable.Put(session, row);
            if (row != known && loop == listed[0] && isFirstWorst && detail.WorstLoop is { Length: > 1 } path)
                EventTable.SetLoop(session, row, path);

            unlisted.Remove(known!);
        }

        // One that would still be listed was the peak of an open range, which has since moved on.
        // After a power cut or a new setup, the device has merely forgotten it.
        double least = listed.Count < PointDetail.FullEvents ? 0 : listed.Min(loop => loop.Damage);
        var byHasMoved = unlisted.ToLookup(row => row.ListedUnder == listedUnder && row.Damage > least);
        foreach (var row in byHasMoved[true].Concat(byHasMoved[false].Skip(MostKept - listed.Count)))
            EventTable.Delete(session, row);
    }

    private EventRow Dated(int point, double seconds)
    {
        var (time, isKnown) = EventDates.Of(seconds, _history.Value);
        return new EventRow
        {
            Device = id,
            Series = state.Latest!.Series,
            Point = point,
            Seconds = seconds,
            At = time.ToUnixTimeMilliseconds(),
            IsDated = isKnown && state.HeardAt is not null ? 1 : 0,
        };
    }
}
