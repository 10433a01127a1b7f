using System.Text.Json;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Links.Messages;

/// <summary>The strains around one of a device's events.</summary>
/// <param name="DeviceId">Of a host that counts; a board keeps none.</param>
/// <param name="Ledger">That the event is of.</param>
/// <param name="Point">From 0.</param>
/// <param name="Seconds">The event's, as its detail gives them.</param>
/// <param name="Strains">Around its peak.</param>
public sealed record TraceMessage(string DeviceId, string Ledger, int Point, double Seconds, StrainTrace Strains)
    : DeviceMessage(DeviceId)
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>It is of no event, but of the latest frames.</summary>
    public bool IsLive { get; init; }

    /// <summary>Null if it is malformed.</summary>
    internal static TraceMessage? From(string id, JsonElement json) =>
        json.Deserialize<Members>(Options) is { Point: >= 0, Seconds: >= 0 and < 1e12 } trace
        && trace.Strains.IsWellFormed()
            ? new TraceMessage(id, trace.Ledger, trace.Point, trace.Seconds, trace.Strains) { IsLive = trace.Live }
            : null;

    private sealed record Members(string Ledger, int Point, double Seconds, StrainTrace Strains, bool Live = false);
}
