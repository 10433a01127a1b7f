using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using FatigueMonitor.Station.Security;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Implementations;
using MQTTnet.Server;

namespace FatigueMonitor.Station.Brokers;

/// <summary>
/// Accepts the embedded broker's connections. MQTTnet's own listener has no place for a <see cref="PacketLimit"/>.
/// </summary>
internal sealed class BrokerListener(IPEndPoint address, ServerCertificate? certificate, Action onOversized)
    : IMqttServerAdapter
{
    private const int Backlog = 1024;

    private static readonly TimeSpan LongestHandshake = TimeSpan.FromSeconds(30);

    private readonly TcpListener _listener = new(address);
    private readonly CancellationTokenSource _stopping = new();

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public string Url => $"{(certificate is null ? "mqtt" : "mqtts")}://{_listener.LocalEndpoint}";

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        _listener.Start(Backlog);
        _ = AcceptAsync(options, logger);
        return Task.CompletedTask;
    }

    public Task StopAsync()
    {
        Dispose();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        _stopping.Cancel();
        _listener.Dispose();
    }

    private async Task AcceptAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                var socket = await _listener.AcceptSocketAsync(_stopping.Token);

                // Whatever goes wrong with a connection ends only that one.
                _ = Task.Run(() => ServeAsync(socket, options, logger));
            }
            catch (SocketException)
            {
                // The process may be out of sockets until some close.
                await Task.Delay(100, _stopping.Token);
            }
        }
    }

    private async Task ServeAsync(Socket accepted, MqttServerOptions options, IMqttNetLogger logger)
    {
        using var socket = accepted;
        socket.NoDelay = true;
        await using Stream stream = certificate is null
            ? new NetworkStream(socket)
            : new SslStream(new NetworkStream(socket));
        if (stream is SslStream tls)
        {
            using var timeout = new CancellationTokenSource(LongestHandshake);

            await tls.AuthenticateAsServerAsync(certificate!.Authentication(), timeout.Token);
        }

        var tcp = new MqttTcpChannel(stream, socket.LocalEndPoint, socket.RemoteEndPoint, null);
        var writer = new MqttBufferWriter(options.WriterBufferSize, options.WriterBufferSizeMax);
        var formatter = new MqttPacketFormatterAdapter(writer);
        using var adapter = new MqttChannelAdapter(new PacketLimit(tcp, onOversized), formatter, logger);
        if (ClientHandler is { } handle)
            await handle(adapter);
    }
}
