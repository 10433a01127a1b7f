using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.History;

/// <summary>One of a device's most damaging loops, as a station keeps it.</summary>
/// <param name="Point">From 1.</param>
/// <param name="Time">By the station's clock.</param>
/// <param name="IsTimeKnown">Otherwise the station heard nothing at that time, and it may have been earlier.</param>
/// <param name="Model">That its damage is by.</param>
/// <param name="Loop">As the device last gave it.</param>
public sealed record DatedEvent(int Point, DateTimeOffset Time, bool IsTimeKnown, Model Model, LoopEvent Loop)
{
    public string When() => $"{(IsTimeKnown ? "" : "by ")}{Time.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC";
}
