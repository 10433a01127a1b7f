using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Links.Messages;

/// <summary>A device's matrix, worst loop and spectrum. The JSON is as it came, to be passed on whole.</summary>
public sealed record DetailMessage(string DeviceId, JsonElement Json) : DeviceMessage(DeviceId)
{
    /// <summary>What the device is configured for.</summary>
    public string? Description => Json.TryGetProperty("description", out var text) ? text.ToString() : null;

    /// <summary>Of its setup and zero, where it says.</summary>
    public string? ChangeCount => Json.TryGetProperty("changeCount", out var count) ? count.ToString() : null;

    /// <summary>It is one of several, each with some of the points.</summary>
    public bool IsPart => Entries().Any(point => point.ValueKind == JsonValueKind.Null);

    /// <summary>With the points that it leaves out taken from an earlier one.</summary>
    public DetailMessage Over(DetailMessage? earlier)
    {
        var known = earlier?.Entries() ?? [];
        var points = Entries()
            .Select(
                (point, index) => point.ValueKind == JsonValueKind.Null && index < known.Count ? known[index] : point
            );
        var json = JsonObject.Create(Json)!;
        json["points"] = JsonSerializer.SerializeToNode(points);
        return this with { Json = JsonSerializer.SerializeToElement(json) };
    }

    /// <summary>One for each point, and null for one that is malformed or left out.</summary>
    public IReadOnlyList<PointDetail?> Points() => Entries().ConvertAll(ResultJson.ReadDetail);

    /// <summary>Of each point that has one of its own.</summary>
    public IReadOnlyList<string?> PointDescriptions() =>
        Entries()
            .ConvertAll(point =>
                point.ValueKind == JsonValueKind.Object && point.TryGetProperty("description", out var text)
                    ? text.ToString()
                    : null
            );

    private List<JsonElement> Entries() =>
        Json.TryGetProperty("points", out var points) && points.ValueKind == JsonValueKind.Array
            ? [.. points.EnumerateArray()]
            : [];
}
