using FatigueMonitor.Station.Notices;

namespace FatigueMonitor.Station.Storage;

/// <summary>Tries the database each second, and tidies it each minute.</summary>
internal sealed class Upkeep(RunningStation station, IEnumerable<string> targets)
{
    private long _runs;

    public void Run()
    {
        using var session = station.Database.Connect();
        if (_runs++ % 60 != 0)
            return;

        Outbox.DeleteOrphans(session, targets, station.Now);
        station.Database.Settle();
    }
}
