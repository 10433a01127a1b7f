using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;

namespace FatigueMonitor.Live.Tracking;

/// <summary>What a live view knows of one device, from its messages alone.</summary>
public sealed class TrackedDevice(string id, TimeProvider time)
{
    private static readonly RateWindows Windows = new(RecentSeconds: 300);
    private static readonly TimeSpan ShortestRestart = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    private List<DamageTrend> _trends = [];
    private List<List<DamageSample>> _marks = [];
    private Report? _late;
    private long? _heardAt;
    private bool _isOffline;

    public string Id => id;

    public Report? Report { get; private set; }

    public Presence Presence =>
        _isOffline ? Presence.Offline
        : _heardAt is not { } heardAt ? Presence.Unheard
        : time.GetElapsedTime(heardAt) > LongestSilence || Report!.Warnings.Contains(Warning.Stalled) ? Presence.Silent
        : Presence.Live;

    public DamageTrend Trend(int point) => _trends[point];

    /// <summary>
    /// Gives false for a message that is no news: a repeated or late report, or a type that a view does not show.
    /// </summary>
    public bool Apply(DeviceMessage message) =>
        message switch
        {
            StatusMessage status => TakeStatus(isOffline: !status.IsOnline),
            ReportMessage { Report: var report } when !IsLate(report) => TakeReport(report, message.IsRetained),
            _ => false,
        };

    private static bool IsAfter(Report report, Report? known) =>
        known is not null
        && (report.Boot, report.Seq, report.Frames).CompareTo((known.Boot, known.Seq, known.Frames)) > 0;

    /// <summary>
    /// Late reports that advance while no others come are of a board that has started from an older state.
    /// </summary>
    private bool IsLate(Report report)
    {
        bool isQuiet = _heardAt is not { } heardAt || time.GetElapsedTime(heardAt) >= ShortestRestart;
        bool isNews = Report?.Ledger != report.Ledger || IsAfter(report, Report) || (isQuiet && IsAfter(report, _late));
        _late = isNews ? null : report;
        return !isNews;
    }

    private bool TakeStatus(bool isOffline)
    {
        bool hasChanged = isOffline != _isOffline;
        _isOffline = isOffline;
        return hasChanged;
    }

    private bool TakeReport(Report report, bool isRetained)
    {
        _trends = DamageTrend.After(report, Report?.Ledger == report.Ledger ? _trends : []);
        if (_trends.Exists(Windows.IsDue))
        {
            var slid = _trends
                .Select((trend, point) => Windows.Slide(trend, _marks.ElementAtOrDefault(point)))
                .ToList();
            _trends = slid.ConvertAll(point => point.Trend);
            _marks = slid.ConvertAll(point => point.Marks);
        }

        Report = report;
        if (!isRetained)
        {
            _heardAt = time.GetTimestamp();
            _isOffline = false;
        }

        return true;
    }
}
