using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Web;

/// <summary>An event as the API gives it. Its point is numbered from 1, and its seconds are running time.</summary>
internal sealed record EventView(
    int Point,
    DateTimeOffset Time,
    bool IsTimeKnown,
    double Seconds,
    Model Model,
    double Damage,
    double? RangeMPa
)
{
    public static EventView Of(DatedEvent one) =>
        new(one.Point, one.Time, one.IsTimeKnown, one.Loop.Seconds, one.Model, one.Loop.Damage, one.Loop.RangeMPa);
}
