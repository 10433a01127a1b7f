using System.Collections.Concurrent;
using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Notices;

/// <summary>
/// Delivers one target's notices at least once, and makes it a problem of the station while it cannot.
/// </summary>
internal sealed class Courier(INoticeTarget target, Database database, TimeProvider time, Problems problems)
{
    private const int MostOfStation = 100;

    private readonly ConcurrentQueue<Notice> _ofStation = [];
    private long? _failedAt;

    public string Name => target.Name;

    /// <summary>For the station's own notices, which need no database.</summary>
    public void Post(Notice notice)
    {
        _ofStation.Enqueue(notice);
        if (_ofStation.Count > MostOfStation)
            _ofStation.TryDequeue(out _);
    }

    public async Task DeliverPostedAsync(CancellationToken cancellation)
    {
        if (
            !target.IsReady
            || (_failedAt is { } at && time.GetElapsedTime(at).TotalMilliseconds < Outbox.RetryMilliseconds)
        )
        {
            return;
        }

        _failedAt = null;
        while (_failedAt is null && _ofStation.TryPeek(out var notice))
        {
            if (await TrySendAsync(notice, cancellation))
                _ofStation.TryDequeue(out _);
            else
                _failedAt = time.GetTimestamp();
        }
    }

    public async Task DeliverStoredAsync(CancellationToken cancellation)
    {
        if (!target.IsReady)
            return;

        using var session = database.Connect();
        Outbox Now() => new(session, Name, time.NowMilliseconds());
        foreach (var notice in Now().Due().Where(notice => Now().TryClaim(notice)))
        {
            if (!await TrySendAsync(notice, cancellation))
            {
                Now().GiveUpOnOld();
                return;
            }

            Now().Delete(notice);
        }

        if (_ofStation.IsEmpty && !Now().HasFailed())
            problems.Clear(Name);
    }

    private async Task<bool> TrySendAsync(Notice notice, CancellationToken cancellation)
    {
        try
        {
            await target.SendAsync(notice, cancellation);
            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            problems.Set(Name, $"Alarms cannot be sent by {Name}, and are being tried again: {error.Message}");
            return false;
        }
    }
}
