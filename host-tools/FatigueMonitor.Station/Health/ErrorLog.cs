using System.Collections.Concurrent;

namespace FatigueMonitor.Station.Health;

/// <summary>
/// Errors that the station has no answer to. Each kind is logged whole, and is a problem for a while.
/// </summary>
internal sealed class ErrorLog(TimeProvider time, Action<string> warn)
{
    private static readonly TimeSpan Remembered = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<Type, long> _loggedAt = [];
    private volatile Entry? _latest;

    public Problem? Problem =>
        _latest is { } latest && time.GetElapsedTime(latest.At) < Remembered ? new("station", latest.Text) : null;

    /// <param name="work">Such as "Storing a message of rig".</param>
    /// <param name="error">What it threw.</param>
    public void Add(string work, Exception error)
    {
        long now = time.GetTimestamp();
        _latest = new Entry(
            $"{work} failed unexpectedly ({error.GetType().Name}). The station's log has the details.",
            now
        );
        if (_loggedAt.TryGetValue(error.GetType(), out long at) && time.GetElapsedTime(at) < Remembered)
            return;

        _loggedAt[error.GetType()] = now;
        warn($"{work} failed. {error}");
    }

    private sealed record Entry(string Text, long At);
}
