using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.Forecasts;

namespace FatigueMonitor.Live.Tracking;

/// <summary>What a live view knows of one device, from its messages alone.</summary>
public sealed class TrackedDevice(string id, TimeProvider time)
{
    private const double RateSpanSeconds = 300;
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    private List<DamageTrend> _trends = [];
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

    private bool IsLate(Report report) =>
        Report is { Seq: > 0 } known
        && known.Ledger == report.Ledger
        && (report.Boot, report.Seq).CompareTo((known.Boot, known.Seq)) <= 0;

    private bool TakeStatus(bool isOffline)
    {
        bool hasChanged = isOffline != _isOffline;
        _isOffline = isOffline;
        return hasChanged;
    }

    private bool TakeReport(Report report, bool isRetained)
    {
        _trends = DamageTrend.After(report, Report?.Ledger == report.Ledger ? _trends : [], RateSpanSeconds);
        Report = report;
        if (!isRetained)
        {
            _heardAt = time.GetTimestamp();
            _isOffline = false;
        }

        return true;
    }
}
