using FatigueMonitor.Reports.Text;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Station.Ledgers;

/// <summary>In words, what the station knows of a device and its reports do not say.</summary>
internal static class Doubts
{
    public static IEnumerable<string> Of(DeviceState state)
    {
        foreach (var rival in state.Others.Where(other => other.IsRival))
        {
            yield return "A second board reports under this id, "
                + $"with ledger {rival.At.Ledger} and {Figures.Percent(rival.Used)} "
                + "of its limit used. The worse is shown. Give each its own id, with fatigue device configure --id.";
        }

        if (state.Carry is { IsSamePart: null, Points.Count: > 0 })
        {
            yield return "The device's own ledger was lost or replaced, "
                + $"and has only {Figures.Percent(state.CountedUsed)} of the limit. "
                + "The earlier damage is counted too, until somebody says that the part is a new one.";
        }
        else if (state.OwnUsed > state.CountedUsed)
        {
            string priors = string.Join(", ", state.Carry!.Points.Select(point => Figures.Damage(point.Prior)));
            yield return "The station adds damage that the device's own ledger lacks, so the device would trip late. "
                + $"Give its job a priorDamage of {priors}.";
        }
    }
}
