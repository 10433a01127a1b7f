using System.Diagnostics;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Live.Counting;
using FatigueMonitor.Live.Ledgers;
using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Reporting;

/// <summary>Decides when a live device reports, and what goes with each report.</summary>
internal sealed class LiveReporter(LiveLedger ledger, LiveMessages messages, FlowWatch flow, Action<LiveMessage> post)
{
    /// <summary>In seconds. With the dashboard's own pause, a row is then on the screen within a second.</summary>
    private const double WithNews = 0.2,
        WithoutNews = 1,
        BetweenDetails = 3;

    /// <summary>
    /// When each was last sent. A station that was away has missed them, so they are sent again in turn.
    /// </summary>
    private readonly Dictionary<(int Point, double Seconds), long> _traces = [];

    private long _reportedAt;
    private long _detailedAt;
    private long _reportedFrames;
    private long _detailedFrames = -1;
    private long _turn;
    private bool _hasSaidStalled;
    private bool _isRequested;
    private bool _isDetailRequested;

    public bool HasReported => _reportedAt != 0;

    /// <summary>For the next turn, so that the reply to a command goes first.</summary>
    public void Request(bool withDetail) =>
        (_isRequested, _isDetailRequested) = (true, _isDetailRequested || withDetail);

    public void ReportIfDue(SourceState source)
    {
        bool isStalled = flow.IsStalled(source);
        double waited = Stopwatch.GetElapsedTime(_reportedAt).TotalSeconds;
        bool hasNews = ledger.Count.Frames != _reportedFrames;

        // After one report that says so, a stalled stream falls silent, so that every reader sees that it is not live.
        bool isDue = isStalled ? !_hasSaidStalled : flow.HasBegun && waited >= (hasNews ? WithNews : WithoutNews);
        if (isDue || _isRequested)
            Report(source, withDetail: isStalled || _isDetailRequested || IsDetailDue());
    }

    /// <param name="source">As it is now.</param>
    /// <param name="withDetail">Also the detail, and the strains of new events.</param>
    /// <param name="isLast">Of this ledger for now, so that strains are sent as far as they go.</param>
    public void Report(SourceState source, bool withDetail, bool isLast = false)
    {
        ledger.Facts = ledger.Facts with { Seq = ledger.Facts.Seq + 1 };
        var report = LiveTotals.Of(ledger, source, flow, withStrains: withDetail);
        _hasSaidStalled = report.Warnings.Contains(Warning.Stalled);
        _reportedAt = Stopwatch.GetTimestamp();
        bool hasNews = report.Frames != _reportedFrames;
        _reportedFrames = report.Frames;
        _isRequested = _isDetailRequested = false;
        post(messages.Report(report, source.Board));

        // One point's strains go with each report, in turn.
        int point = (int)(_turn++ % report.Points.Count);
        if (hasNews && ledger.Count.Counters[point].LatestStrains() is { } strains)
            post(messages.LiveTrace(point, report.RunningSeconds(), strains));
        if (!withDetail)
            return;

        _detailedAt = _reportedAt;
        _detailedFrames = report.Frames;
        foreach (var message in messages.Details(report).Concat(Traces(report, isLast || _hasSaidStalled)))
            post(message);
    }

    /// <summary>For a new ledger.</summary>
    public void Forget() => _traces.Clear();

    private bool IsDetailDue() =>
        ledger.Count.Frames != _detailedFrames && Stopwatch.GetElapsedTime(_detailedAt).TotalSeconds >= BetweenDetails;

    private IEnumerable<LiveMessage> Traces(Report report, bool takesGrowing)
    {
        var traced = (
            from point in report.Points.Index()
            from loop in point.Item.Detail!.Events.DistinctBy(loop => loop.Seconds)
            where loop.Strains is not null && (takesGrowing || !loop.Strains.IsGrowing)
            select (Key: (point.Index, loop.Seconds), Loop: loop)
        ).ToList();
        foreach (var gone in _traces.Keys.Except(traced.Select(one => one.Key)).ToList())
            _traces.Remove(gone);

        var byIsSent = traced.ToLookup(one => _traces.ContainsKey(one.Key));
        foreach (
            var (key, loop) in byIsSent[false].Concat(byIsSent[true].OrderBy(one => _traces[one.Key]).Take(1)).ToList()
        )
        {
            if (!loop.Strains!.IsGrowing)
                _traces[key] = _detailedAt;

            yield return messages.Trace(key.Index, loop);
        }
    }
}
