using System.Net;
using MQTTnet.Server;

namespace FatigueMonitor.Station.Links;

/// <summary>An MQTT broker inside this process, on a free port of loopback.</summary>
public sealed class EmbeddedBroker : IAsyncDisposable
{
    private readonly MqttServer _server;
    private readonly MqttServerOptions _options = new MqttServerOptionsBuilder()
        .WithDefaultEndpoint().WithDefaultEndpointPort(0)
        .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback).WithDefaultEndpointBoundIPV6Address(IPAddress.None)
        .Build();

    private EmbeddedBroker() => _server = new MqttServerFactory().CreateMqttServer(_options);

    public string Url => $"mqtt://127.0.0.1:{_options.DefaultEndpointOptions.Port}";

    public static async Task<EmbeddedBroker> StartAsync()
    {
        var broker = new EmbeddedBroker();
        await broker._server.StartAsync();
        return broker;
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        _server.Dispose();
    }
}
