using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Live.Counting;
using FatigueMonitor.Live.Ledgers;
using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Reporting;

/// <summary>Gathers what a live device has to report.</summary>
internal static class LiveTotals
{
    /// <summary>These are about a board's own ledger, which is not the one shown.</summary>
    private static readonly Warning[] OfBoardsLedger =
    [
        Warning.Raw,
        Warning.Unconfigured,
        Warning.Outdated,
        Warning.EarlierSetup,
        Warning.SnIncomplete,
    ];

    public static Report Of(LiveLedger ledger, SourceState source, FlowWatch flow, bool withStrains)
    {
        var count = ledger.Count;
        long skipped = count.Counters.Max(counter => counter.Counter.SkippedFrames());
        long lost = (long)Math.Round(count.LostFrames);
        List<PointReport> points = [.. ledger.Points.Select((_, index) => OfPoint(ledger, index, source, withStrains))];
        return new Report
        {
            Rate = source.Rate,
            Seq = ledger.Facts.Seq,
            ChangeCount = ledger.Facts.ChangeCount,
            Seconds = Math.Round(count.RunningSeconds(source.Rate), 6),
            Frames = count.Frames,
            SkippedFrames = skipped,
            LostFrames = lost,
            Coverage = count.Frames == 0 ? 1 : (count.Frames - skipped) / (double)(count.Frames + lost),
            TripCause = ledger.Facts.TripCause,
            Warnings = [.. Warnings(ledger, source, flow).Distinct()],
            Points = points,
        };
    }

    private static PointReport OfPoint(LiveLedger ledger, int index, SourceState source, bool withStrains)
    {
        var point = ledger.Points[index];
        var watch = ledger.Count.Watches[index];
        var gauges = watch.TakeToReport();

        // A board knows what kind of fault it is.
        var onBoard = source.Board?.Report.Points is [var first, ..] ? first : null;
        return ledger.Count.Counters[index].Result(point.Verdict, withStrains) with
        {
            Name = point.Name,
            Gauges = onBoard?.Gauges ?? gauges,
            Faults = onBoard?.Faults ?? watch.Faults,
        };
    }

    private static IEnumerable<Warning> Warnings(LiveLedger ledger, SourceState source, FlowWatch flow)
    {
        static bool HasLostCurve(TimedCounter counter) =>
            counter.Counter.Flushed() is { Profile.HasDesignCurve: false } engine
            && engine.Tally.Capped(DamageSum.Sn) != 0;

        (Warning Warning, bool Applies)[] own =
        [
            (Warning.Stalled, flow.IsStalled(source)),
            (Warning.Tripped, ledger.Facts.TripCause is not null),
            (Warning.Storage, ledger.IsStorageFailing),
            (Warning.SnIncomplete, ledger.Count.Counters.Any(HasLostCurve)),
            (Warning.UnitAssumed, source.IsUnitInDoubt),
            (Warning.RateAssumed, flow.Contradicts(source)),
        ];
        var ofBoard = source.Board?.Report.Warnings.Except(OfBoardsLedger) ?? [];
        return [.. own.Where(one => one.Applies).Select(one => one.Warning), .. ledger.Facts.Doubts, .. ofBoard];
    }
}
