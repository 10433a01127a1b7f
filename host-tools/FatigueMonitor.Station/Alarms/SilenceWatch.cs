using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Messages;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Alarms;

/// <summary>Finds overdue devices. Each check queues behind the waiting reports, which may yet answer it.</summary>
internal sealed class SilenceWatch(Database database, Intake intake, TimeProvider time, double silenceSeconds)
{
    public async Task CheckAsync(CancellationToken cancellation)
    {
        // After a start or an outage, devices get time to be heard before they are called silent.
        long now = time.GetUtcNow().ToUnixTimeMilliseconds();
        if (intake.Failure is not null || now < intake.WritableSince + (1000 * silenceSeconds))
            return;

        List<string> ids;
        using (var session = database.Connect())
            ids = session.Query("SELECT id FROM devices WHERE silent_at <= @p0", row => row.GetString(0), now);

        Task last = Task.CompletedTask;
        foreach (string id in ids)
            last = await intake.EnqueueAsync(new DeviceMessage(id, Recorder.SilenceCheck));

        await last.WaitAsync(cancellation);
    }
}
