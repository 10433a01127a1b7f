using FatigueMonitor.Analysis.Jobs;

namespace FatigueMonitor.Analysis.Profiles;

/// <summary>
/// A board's channels under one point. On a shaft the first is for bending and the second for torque.
/// </summary>
/// <param name="Count">With those that are unused.</param>
/// <param name="Shaft">If it has bridges.</param>
internal sealed record BoardChannels(int Count, Shaft? Shaft)
{
    public static BoardChannels Of(MeasuringPoint point, Job job) =>
        new(point.Rosette.Gauges, job.EachPoint() is [{ HasBridges: true } only] ? only.Shaft : null);

    public IEnumerable<int> Used =>
        Enumerable.Range(0, Count).Where(channel => Shaft is null || Column(channel) is not null);

    /// <summary>What a shaft's bridge is called in a recording.</summary>
    public string? Column(int channel) => channel == 0 ? Shaft?.Bending : Shaft?.Torque;

    /// <summary>Gives out one value for all channels, or one for each.</summary>
    public IEnumerable<(int Channel, T Value)> Share<T>(IReadOnlyList<T> values, string key)
    {
        if (values.Count == Count)
            return Used.Select(channel => (channel, values[channel]));

        return values.Count == 1
            ? Used.Select(channel => (channel, values[0]))
            : throw new InputException(
                $"{key} has {values.Count} values. Give one for all gauges, or one for each of the {Count}."
            );
    }
}
