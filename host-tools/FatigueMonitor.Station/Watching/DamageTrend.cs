using FatigueMonitor.Station.Messages;

namespace FatigueMonitor.Station.Watching;

/// <summary>The recent rate of one point's driving damage, in the device's own running time, so that no clock needs to be right.</summary>
public sealed class DamageTrend
{
    private const double LongestWindowSeconds = 600, SpacingSeconds = 5;

    private readonly Queue<(double Seconds, double Total, double Closed)> _earlier = new();
    private (double Seconds, double Total, double Closed) _latest;
    private double _lastKeptSeconds, _limit;
    private string _series = "";

    /// <summary>The running time that the rate is taken over. It is 0 until there are two reports.</summary>
    public double WindowSeconds => _earlier.TryPeek(out var oldest) ? _latest.Seconds - oldest.Seconds : 0;

    /// <summary>Open ranges come and go, so the total can dip; the closed damage sets a floor.</summary>
    public double? PerSecond => WindowSeconds > 0
        ? Math.Max(0, Math.Max(_latest.Total - _earlier.Peek().Total, _latest.Closed - _earlier.Peek().Closed)) / WindowSeconds
        : null;

    /// <summary>Running time until the limit; infinite while no damage is being done.</summary>
    public double? RemainingSeconds => _limit > 0 && _latest.Total >= _limit ? 0 : (_limit - _latest.Total) / PerSecond;

    public void Add(Report report, PointReport point)
    {
        double seconds = report.RunningSeconds();
        string series = $"{report.Ledger}/{point.Model}";
        if (series != _series || seconds < _latest.Seconds)
            _earlier.Clear();

        (_series, _limit, _latest) = (series, point.Limit, (seconds, point.DrivingDamage(), point.ClosedDamage.GetValueOrDefault(point.Model)));
        if (_earlier.Count == 0 || seconds >= _lastKeptSeconds + SpacingSeconds)
        {
            _earlier.Enqueue(_latest);
            _lastKeptSeconds = seconds;
        }

        while (_earlier.Count > 2 && WindowSeconds > LongestWindowSeconds)
            _earlier.Dequeue();
    }
}
