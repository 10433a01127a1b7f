using System.Text.Json;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Counting;

/// <summary>The cycle matrix and the worst loop of one entry of "points", from a device's detail message or from an analysis.</summary>
internal sealed record PointDetail(CountedMatrix Matrix, double[][]? WorstLoop = null)
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>Gives null for anything malformed, since a message may come from anywhere.</summary>
    public static PointDetail? Read(string point)
    {
        try
        {
            var detail = JsonSerializer.Deserialize<PointDetail>(point, Options);
            return detail is { Matrix.IsWellFormed: true } && (detail.WorstLoop ?? []).All(at => at is { Length: 3 } && at.All(strain => Math.Abs(strain) < 100)) ? detail : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>One for each point of a detail message.</summary>
    public static List<PointDetail?> ReadAll(JsonElement message) =>
        message.TryGetProperty("points", out var points) && points.ValueKind == JsonValueKind.Array ? [.. points.EnumerateArray().Select(point => Read(point.GetRawText()))] : [];

    public AxisPoint[] WorstPath() => Array.ConvertAll(WorstLoop ?? [], at => new AxisPoint(at[0], at[1], at[2]));
}
