using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Simulator.Demo;
using FatigueMonitor.Station;

namespace FatigueMonitor.Cli.Commands;

/// <summary>Hands the demo parts' pasts to their station.</summary>
internal sealed class DemoPast(StationPast past) : IPastListener
{
    public static void Tell(RunningStation station, IEnumerable<DemoPart> parts)
    {
        using var past = new StationPast(station);
        foreach (var part in parts)
        {
            past.Describe(part.Id, part.Name, part.Place, part.IsTestRig);
            part.LivePast(new DemoPast(past));
        }

        past.Commit();
    }

    public void Take(DateTimeOffset time, DeviceMessage message) => past.Take(time, message);

    public void LabelRun(string id, string name, bool hasCracked) =>
        past.LabelRun(id, name, hasCracked ? RunOutcome.Cracked : null);
}
