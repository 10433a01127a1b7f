using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Station.Notices;

/// <summary>A device's figures when one of its alarms changed.</summary>
/// <param name="Used">The largest share of a limit.</param>
/// <param name="Model">That governs the most damaged point.</param>
/// <param name="Damage">Of that point, with what the station carries.</param>
/// <param name="Limit">Of that point.</param>
/// <param name="RemainingSeconds">The shortest life, if any is known.</param>
/// <param name="RunsOutAt">Its date.</param>
internal sealed record NoticeFigures(
    double Used,
    Model? Model,
    double? Damage,
    double? Limit,
    double? RemainingSeconds,
    DateTimeOffset? RunsOutAt
)
{
    public static NoticeFigures Of(DeviceState state)
    {
        var worst = state.Trends.MaxBy(trend => trend.Damage / trend.Limit);
        var shortest = state.Forecasts().MinBy(forecast => forecast.RemainingSeconds);
        return new(
            state.Used,
            worst?.Model,
            worst?.Damage,
            worst?.Limit,
            shortest?.RemainingSeconds,
            shortest?.RunsOutAt
        );
    }
}
