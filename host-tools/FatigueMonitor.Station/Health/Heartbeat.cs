using FatigueMonitor.Station.Notices;

namespace FatigueMonitor.Station.Health;

/// <summary>Calls an outside watcher while all is well, so that a station that is dead is noticed too.</summary>
internal sealed class Heartbeat(RunningStation station, WebCall call, Problems problems)
{
    private const string Subject = "heartbeat";

    private long? _calledAt;

    public async Task BeatAsync(CancellationToken cancellation)
    {
        var time = station.Options.Time;
        bool isDue =
            _calledAt is not { } at || time.GetElapsedTime(at).TotalSeconds >= station.Options.HeartbeatSeconds;
        if (!isDue || station.Problems().Any(problem => problem.Subject != Subject))
            return;

        _calledAt = time.GetTimestamp();
        try
        {
            await call.CallAsync(null, cancellation);
            problems.Clear(Subject);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            problems.Set(Subject, $"The heartbeat cannot be sent: {error.Message}");
        }
    }
}
