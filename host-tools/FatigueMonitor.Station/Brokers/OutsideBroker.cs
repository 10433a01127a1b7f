using System.Threading.Channels;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Ingestion;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;

namespace FatigueMonitor.Station.Brokers;

/// <summary>A station's client of another broker. It acknowledges a message only once that is stored.</summary>
internal sealed class OutsideBroker : IStationBroker
{
    private readonly Channel<Delivery> _unacknowledged = Channel.CreateUnbounded<Delivery>();
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly MqttClientOptions _mqtt5,
        _mqtt3;
    private readonly Task _acknowledging;
    private readonly bool _isShared;
    private bool _isSubscribed;

    public OutsideBroker(NetworkSettings broker, bool isShared, IngestQueue queue)
    {
        Url = BrokerUrl.Describe(broker);
        _isShared = isShared;

        // The session is clean, or the broker would go on setting aside a dead station's share.
        MqttClientOptionsBuilder Options() =>
            BrokerUrl.ClientOptions(broker).WithKeepAlivePeriod(TimeSpan.FromSeconds(5));
        _mqtt5 = Options().WithReceiveMaximum(1000).WithMaximumPacketSize(PacketLimit.LongestBytes).Build();
        _mqtt3 = Options().WithProtocolVersion(MqttProtocolVersion.V311).Build();
        _client.ApplicationMessageReceivedAsync += async received =>
        {
            received.AutoAcknowledge = false;
            var stored = await queue.EnqueueAsync(received.ApplicationMessage, received.ApplicationMessage.Retain);
            _unacknowledged.Writer.TryWrite(new Delivery(received, stored));
        };
        _acknowledging = AcknowledgeAsync();
    }

    public string Url { get; }

    public bool IsConnected => _isSubscribed && _client.IsConnected;

    /// <exception cref="IOException">The broker cannot be reached, or refuses.</exception>
    public async Task KeepConnectedAsync(CancellationToken cancellation)
    {
        if (IsConnected)
            return;

        _isSubscribed = false;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(10));
        try
        {
            if (!_client.IsConnected)
                await ConnectAsync(timeout.Token);

            await SubscribeAsync(Topics.OfAll(Topics.Frames), timeout.Token);
            await SubscribeAsync(Topics.OfAll(Topics.Codes), timeout.Token);
            // A broker whose rules predate these may refuse them, which costs only events' strains and the start of
            // runs.
            await _client.TrySubscribeAsync(Topics.OfAll(Topics.Trace), timeout.Token);
            await _client.TrySubscribeAsync(Topics.OfAll(Topics.Reply), timeout.Token);
            foreach (string topic in Topics.Retained.Select(Topics.OfAll))
            {
                // A shared subscription gets no retained messages, so a plain one fetches those first.
                await SubscribeAsync(topic, timeout.Token);
                if (_isShared)
                {
                    await SubscribeAsync($"$share/fatigue-stations/{topic}", timeout.Token);
                    await _client.UnsubscribeAsync(topic, timeout.Token);
                }
            }

            _isSubscribed = true;
        }
        catch (Exception error)
            when (error is MqttCommunicationException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            throw new IOException(BrokerUrl.DescribeFailure(Url, error.GetBaseException().Message.TrimEnd('.')), error);
        }
    }

    public async Task PublishAsync(MqttApplicationMessage message, CancellationToken cancellation)
    {
        if (await _client.PublishAsync(message, cancellation) is { IsSuccess: false } result)
            throw new IOException($"{Url} refused {message.Topic} ({result.ReasonCode}).");
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        _unacknowledged.Writer.TryComplete();
        await _acknowledging;
    }

    /// <summary>
    /// Only MQTT 5 can ask the broker to hold back long packets. A station on its own can do with 3.1.1.
    /// </summary>
    private async Task ConnectAsync(CancellationToken cancellation)
    {
        async Task ConnectWithAsync(MqttClientOptions options)
        {
            var result = await _client.ConnectAsync(options, cancellation);
            if (result.ResultCode != MqttClientConnectResultCode.Success)
                throw new MqttCommunicationException($"it refused the connection ({result.ResultCode})");
        }

        try
        {
            await ConnectWithAsync(_mqtt5);
        }
        catch (MqttCommunicationException) when (!_isShared)
        {
            await ConnectWithAsync(_mqtt3);
        }
    }

    private async Task SubscribeAsync(string topic, CancellationToken cancellation)
    {
        if (!await _client.TrySubscribeAsync(topic, cancellation))
            throw new MqttCommunicationException($"it refused a subscription to {topic}");
    }

    private async Task AcknowledgeAsync()
    {
        static async Task AcknowledgeOneAsync(MqttApplicationMessageReceivedEventArgs message, Task stored)
        {
            await stored;
            await message.AcknowledgeAsync(CancellationToken.None);
        }

        // MQTT wants acknowledgements in order. One fails only with its connection, which is then made again.
        await foreach (var (message, stored) in _unacknowledged.Reader.ReadAllAsync())
            await AcknowledgeOneAsync(message, stored).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed record Delivery(MqttApplicationMessageReceivedEventArgs Message, Task Stored);
}
