using System.Buffers;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Links.Messages;
using MQTTnet;
using MQTTnet.Protocol;

namespace FatigueMonitor.Links.Mqtt;

/// <summary>The topics fatigue/ID/TYPE. A message's type has the same name in its JSON.</summary>
public static class Topics
{
    public const string Report = "report";
    public const string Status = "status";
    public const string Detail = "detail";
    public const string Frames = "frames";
    public const string Codes = "codes";
    public const string Trace = "trace";
    public const string Reply = "reply";
    public const string Command = "command";
    public const string Alarm = "alarm";

    public static IReadOnlyList<string> FromDevices { get; } = [Report, Status, Detail, Frames, Codes, Trace, Reply];

    /// <summary>Those whose latest message a broker keeps.</summary>
    public static IReadOnlyList<string> Retained { get; } = [Report, Status, Detail];

    public static string Of(string deviceId, string type) => $"fatigue/{deviceId}/{type}";

    /// <summary>The filter for every device.</summary>
    public static string OfAll(string type) => Of("+", type);

    /// <summary>Null for a topic that is not ours.</summary>
    public static (string DeviceId, string Type)? Split(string topic) =>
        topic.Split('/') is ["fatigue", var id, var type] ? (id, type) : null;

    /// <summary>To be delivered at least once.</summary>
    public static MqttApplicationMessage Message(string deviceId, string type, byte[] payload) =>
        new MqttApplicationMessageBuilder()
            .WithTopic(Of(deviceId, type))
            .WithPayload(payload)
            .WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .Build();

    /// <summary>Gives false if the broker refuses.</summary>
    public static async Task<bool> TrySubscribeAsync(
        this IMqttClient client,
        string filter,
        CancellationToken cancellation
    )
    {
        var answer = await client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce, cancellation);
        return answer.Items.All(item => item.ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2);
    }

    /// <summary>Gives null for a message that is malformed or under a topic of no device.</summary>
    public static DeviceMessage? Parse(MqttApplicationMessage published)
    {
        if (Split(published.Topic) is not var (id, type) || published.Payload.Length > DeviceMessage.LongestBytes)
            return null;

        var message =
            type == Status
                ? ParseStatus(id, published.ConvertPayloadToString())
                : MessageParser.Parse(published.Payload.ToArray(), id, type);
        return message is null ? null : message with { IsRetained = published.Retain };
    }

    private static StatusMessage? ParseStatus(string id, string? payload) =>
        Setup.IsValidId(id) && payload is "online" or "offline" ? new StatusMessage(id, payload == "online") : null;
}
