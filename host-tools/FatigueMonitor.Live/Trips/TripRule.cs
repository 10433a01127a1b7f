using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Live.Ledgers;

namespace FatigueMonitor.Live.Trips;

/// <summary>
/// When a live device trips: as a board does, and on a stalled stream as a board does on a dead converter.
/// </summary>
internal static class TripRule
{
    /// <summary>
    /// Whoever asks for something to happen at a trip wants one, so the limit stands in for a missing tripDamage.
    /// </summary>
    public static Job WithTrip(Job job, LiveOptions options)
    {
        if ((!options.StopsOnTrip && options.TripCommand is null) || job.Device?.TripDamage > 0)
            return job;

        return job with
        {
            Device = (job.Device ?? new DeviceSettings()) with { TripDamage = job.DamageLimit ?? 1 },
        };
    }

    /// <summary>In words, or null.</summary>
    public static string? Cause(LiveLedger ledger, bool hasStalled)
    {
        foreach (var (index, point) in ledger.Points.Index())
        {
            string where = point.Name is null && ledger.Points.Count == 1 ? "" : $" at {point.Label(index)}";
            if (IsSpent(point.Setup, ledger.Count.Counters[index].Counter.Flushed()))
                return $"the damage{where} reached {point.Setup[Setting.TripDamagePpm] / 1e6:0.######}";

            if (point.Setup[Setting.TripsOnFault] == 1 && ledger.Count.Watches[index].HasFault)
                return $"a gauge{where} had a fault";
        }

        return hasStalled && ledger.Points[0].Setup[Setting.TripsOnFault] == 1 ? "the rows stopped coming" : null;
    }

    private static bool IsSpent(Setup setup, Engine engine)
    {
        long tripDamage = Setup.ToDamage(setup[Setting.TripDamagePpm]);
        if (tripDamage == 0)
            return false;

        engine.RefreshResidue();
        return engine.Tally.Capped(setup.ModelSum) >= tripDamage - setup.PriorDamage;
    }
}
