using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Messages;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Alarms;

/// <summary>Finds overdue devices. Each check queues behind the waiting reports, which may yet answer it.</summary>
internal sealed class SilenceWatch(Database database, Intake intake, TimeProvider time, double silenceSeconds)
{
    private readonly DateTimeOffset _listeningSince = time.GetUtcNow();

    public async Task CheckAsync(CancellationToken cancellation)
    {
        // Devices get time to find a station that has just started before they are called silent.
        var now = time.GetUtcNow();
        if (now < _listeningSince.AddSeconds(silenceSeconds))
            return;

        List<string> ids;
        using (var session = database.Connect())
            ids = session.Query("SELECT id FROM devices WHERE silent_at <= @p0", row => row.GetString(0), now.ToUnixTimeMilliseconds());

        Task last = Task.CompletedTask;
        foreach (string id in ids)
            last = await intake.EnqueueAsync(new DeviceMessage(id, Recorder.SilenceCheck));

        await last.WaitAsync(cancellation);
    }
}
