using System.Text.Json;
using System.Text.Unicode;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.RawMode;

namespace FatigueMonitor.Links.Messages;

/// <summary>Turns bytes from any link into a message that can be trusted to be well formed.</summary>
public static class MessageParser
{
    /// <summary>Gives null for anything malformed, of a later protocol, or under another device's topic.</summary>
    /// <param name="utf8">The JSON, and for a message of codes the bytes after it.</param>
    /// <param name="topicId">The id in its topic, if it came by MQTT.</param>
    /// <param name="topicType">The last level of its topic.</param>
    public static DeviceMessage? Parse(ReadOnlySpan<byte> utf8, string? topicId = null, string? topicType = null)
    {
        try
        {
            return utf8.StartsWith(CodeBlock.Start)
                ? ParseCodes(utf8, topicId, topicType)
                : ParseText(utf8, topicId, topicType);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static DeviceMessage? ParseText(ReadOnlySpan<byte> utf8, string? topicId, string? topicType) =>
        ReadEnvelope(utf8, topicId, topicType) switch
        {
            (var id, Topics.Report, var json) => ParseReport(id, json),
            (var id, Topics.Detail, var json) => new DetailMessage(id, json),
            (var id, Topics.Frames, var json) => new FramesMessage(id, json),
            (var id, Topics.Trace, var json) => TraceMessage.From(id, json),
            (var id, Topics.Reply, var json) => new ReplyMessage(id, json),
            _ => null,
        };

    private static CodesMessage? ParseCodes(ReadOnlySpan<byte> utf8, string? topicId, string? topicType)
    {
        int lineEnd = utf8.IndexOf((byte)'\n');
        if (lineEnd < 0 || CodeBlock.Read(utf8[..lineEnd]) is not { } block || lineEnd + 1 + block.Bytes != utf8.Length)
            return null;

        return ReadEnvelope(utf8[..lineEnd], topicId, topicType) is { Type: Topics.Codes } envelope
            ? new CodesMessage(envelope.Id, block, utf8[(lineEnd + 1)..].ToArray())
            : null;
    }

    private static Envelope? ReadEnvelope(ReadOnlySpan<byte> utf8, string? topicId, string? topicType)
    {
        if (utf8.Length > DeviceMessage.LongestBytes || !Utf8.IsValid(utf8))
            return null;

        var json = JsonSerializer.Deserialize<JsonElement>(utf8);
        string? Text(string name, string? fallback) =>
            json.TryGetProperty(name, out var text) ? text.GetString() : fallback;

        string? id = Text("id", topicId);
        string? type = Text("type", topicType ?? Topics.Report);
        bool isLater = json.TryGetProperty("v", out var version) && version.GetInt32() > ProtocolVersion.Current;
        bool suitsTopic = id == (topicId ?? id) && type == (topicType ?? type);
        return id is not null && Setup.IsValidId(id) && suitsTopic && !isLater ? new Envelope(id, type, json) : null;
    }

    private static ReportMessage? ParseReport(string id, JsonElement json)
    {
        var report = ResultJson.ReadReport(json) with { Id = id };
        return IsSane(report) ? new ReportMessage(id, json, report) : null;
    }

    private static bool IsSane(Report report) =>
        report is { Frames: >= 0, Seconds: null or (>= 0 and < 1e12), Coverage: >= 0 and <= 1 }
        && HasNoNull(report.Warnings)
        && report.Points.All(IsSane);

    private static bool IsSane(PointReport? point) =>
        point is { Limit: > 0 and < 1e12, Cycles: >= 0 and < 1e18, PriorDamage: >= 0 and < 1e12 }
        && point.Damage.ContainsKey(point.Model)
        && AreDamages(point.Damage.Values)
        && AreDamages(point.ClosedDamage.Values)
        && AreDamages(point.HullDamageFrom.Values)
        && HasNoNull(point.Warnings)
        && HasNoNull(point.Gauges);

    private static bool AreDamages(IEnumerable<double> values) => values.All(value => value is >= 0 and < 1e18);

    private static bool HasNoNull(IEnumerable<object?> items) => !items.Contains(null);

    private sealed record Envelope(string Id, string? Type, JsonElement Json);
}
