using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Live.Ledgers;

namespace FatigueMonitor.Live.Counting;

/// <summary>One point of a job, as a live device counts it.</summary>
/// <param name="Name">From the job.</param>
/// <param name="Point">Its gauges and material.</param>
/// <param name="Verdict">How it is judged.</param>
/// <param name="Setup">As a board would hold it.</param>
internal sealed record LivePoint(string? Name, MeasuringPoint Point, Verdict Verdict, Setup Setup)
{
    /// <summary>So that a report fits a message.</summary>
    private const int MostPoints = 40,
        LongestName = 64;

    public int Gauges => Point.Rosette.Gauges;

    /// <param name="id">The device's.</param>
    /// <param name="job">Its gauge factors and resistances are for a board, and are left out.</param>
    /// <param name="stored">A ledger's matrices keep their bins, whatever a new material would choose.</param>
    public static List<LivePoint> AllOf(string id, Job job, StoredLedger? stored)
    {
        var points = job.EachPoint();
        if (points.Count > MostPoints || points.Any(point => point.Name?.Length > LongestName))
        {
            throw new InputException(
                $"A live device takes up to {MostPoints} points, with names of up to {LongestName} letters."
            );
        }

        var trips = new DeviceSettings { TripDamage = job.Device?.TripDamage, TripOnFault = job.Device?.TripOnFault };
        LivePoint Of(PointSettings settings, int index)
        {
            var bins = stored?.Points.ElementAtOrDefault(index)?.Bins() ?? new PointSettings();
            var point = settings.Over(bins).ToMeasuringPoint();
            var setup = SetupCompiler.Compile(id, point, job with { Rate = null, Device = trips });
            return new LivePoint(settings.Name, point, Verdict.Of(job, point), setup);
        }

        return [.. points.Select(Of)];
    }

    public string Label(int index) => Name ?? $"point {index + 1}";

    public TimedCounter NewCounter() => new(DamageCounter.For(Point, Verdict));
}
