using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Alarms;

/// <summary>Finds overdue devices. Each check queues behind the waiting reports, which may yet answer it.</summary>
internal sealed class SilenceWatch(RunningStation station)
{
    /// <summary>A board waits at most so long before it tries its broker again.</summary>
    private const double LongestBackOffMilliseconds = 375_000;

    private const double LeastJumpMilliseconds = 5000;

    private readonly Lock _noting = new();
    private readonly long _startedAt = station.Options.Time.GetTimestamp();

    // When the station last could not store, and could not hear. They are by Uptime, which nobody can set.
    private double _unwritableAt;
    private double _deafAt;
    private double? _brokerLostAt;
    private double? _clockOffset;

    private double Uptime => station.Options.Time.GetElapsedTime(_startedAt).TotalMilliseconds;

    public async Task CheckAsync(CancellationToken cancellation)
    {
        long now = station.Now;
        double uptime = Uptime;
        lock (_noting)
            NoteOutages(now, uptime);

        Task last = Task.CompletedTask;
        foreach (var device in station.Database.Read(session => DeviceTable.FindOverdue(session, now)))
        {
            if (device.HeardAt > now || HasHadTime(device, now, uptime))
                last = await station.Queue.EnqueueAsync(new SilenceCheck(device.Id));
        }

        await last.WaitAsync(cancellation);
    }

    private void NoteOutages(long now, double uptime)
    {
        // A clock that jumps ahead makes every device overdue.
        bool hasJumped = now - uptime - _clockOffset > LeastJumpMilliseconds;
        _clockOffset = now - uptime;
        double writableFor = station.Queue.WritableFor.TotalMilliseconds;
        _unwritableAt = hasJumped ? uptime : Math.Max(_unwritableAt, uptime - writableFor);

        // A broker that stays away for long leaves the devices silent indeed.
        bool isConnected = station.Broker.IsConnected;
        if (_brokerLostAt is { } lostAt && (isConnected || uptime - lostAt < LongestBackOffMilliseconds))
            _deafAt = uptime;
        _brokerLostAt = isConnected ? null : _brokerLostAt ?? (_deafAt = uptime);
    }

    /// <summary>
    /// A board doubles its wait after each failure, so it may stay away as long again, and a quarter.
    /// </summary>
    private bool HasHadTime(DeviceTable.Overdue device, long now, double uptime)
    {
        bool isOnCable = station.Queue.WasOnPort(device.Id);
        double hearingFor = uptime - (isOnCable ? _unwritableAt : Math.Max(_unwritableAt, _deafAt));
        double awayFor = now - device.HeardAt - hearingFor;
        double backOff = isOnCable ? 0 : Math.Min(LongestBackOffMilliseconds, 1.25 * (awayFor + 1000));
        return awayFor <= 0 || hearingFor >= backOff + (1000 * station.Options.Alarms.SilenceSeconds);
    }
}
