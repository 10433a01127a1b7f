using System.Collections.Concurrent;
using FatigueMonitor.Links.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace FatigueMonitor.Tests.Stations;

/// <summary>A third party's MQTT client.</summary>
internal sealed class Publisher : IDisposable
{
    public IMqttClient Client { get; } = new MqttClientFactory().CreateMqttClient();

    public static async Task<Publisher> ConnectAsync(string url, string? caFile = null)
    {
        var publisher = new Publisher();
        await publisher.Client.ConnectAsync(
            BrokerUrl.ClientOptions(BrokerUrl.Parse(url, caFile)).WithTimeout(TimeSpan.FromMinutes(1)).Build()
        );
        return publisher;
    }

    /// <summary>Gives whether the broker accepted it.</summary>
    public async Task<bool> SendAsync(string id, string payload, string type = "report", bool retain = false)
    {
        string topic = $"fatigue/{id}/{type}";
        var result = await Client.PublishStringAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, retain);
        return result.IsSuccess;
    }

    /// <summary>Gives each message as it comes, as its topic, a space and its payload.</summary>
    public async Task<ConcurrentQueue<string>> ListenAsync(string filter)
    {
        var heard = Listen();
        await Client.SubscribeAsync(filter);
        return heard;
    }

    /// <summary>The same, on the subscriptions that its session has.</summary>
    public ConcurrentQueue<string> Listen()
    {
        var heard = new ConcurrentQueue<string>();
        Client.ApplicationMessageReceivedAsync += received =>
            Task.Run(() =>
                heard.Enqueue(
                    $"{received.ApplicationMessage.Topic} {received.ApplicationMessage.ConvertPayloadToString()}"
                )
            );
        return heard;
    }

    public void Dispose() => Client.Dispose();
}
