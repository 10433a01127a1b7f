using System.Security.Authentication;
using System.Threading.Channels;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Notices;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;

namespace FatigueMonitor.Station.Brokers;

/// <summary>A station's client of another broker. It acknowledges a message only once that is stored.</summary>
internal sealed class OutsideBroker : IStationBroker
{
    private const int ProbeAfterSeconds = 2;
    private const int DeafAfterSeconds = 5;
    private const string Deaf =
        "passes nothing on, not even the station's own test message. Let the station's user read and write fatigue/#.";

    private static readonly MqttApplicationMessage Probe = Topics.Message(Notice.OfStation, "probe", "{}"u8.ToArray());

    private readonly Channel<Delivery> _unacknowledged = Channel.CreateUnbounded<Delivery>();
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly MqttClientOptions _mqtt5,
        _mqtt3;
    private readonly Task _acknowledging;
    private readonly bool _isShared;
    private bool _isSubscribed;
    private string? _lostBecause;
    private volatile bool _hasHeard;
    private int _secondsUnheard;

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
            _hasHeard = true;
            received.AutoAcknowledge = false;
            var message = received.ApplicationMessage;
            var stored =
                message.Topic == Probe.Topic ? Task.CompletedTask : await queue.EnqueueAsync(message, message.Retain);
            _unacknowledged.Writer.TryWrite(new Delivery(received, stored));
        };
        _acknowledging = AcknowledgeAsync();
    }

    public string Url { get; }

    public bool IsConnected => _isSubscribed && _client.IsConnected;

    public string? Failure =>
        !IsConnected ? _lostBecause ?? $"The broker {Url} is not connected."
        : !_hasHeard && _secondsUnheard >= DeafAfterSeconds ? $"The broker {Url} {Deaf}"
        : null;

    /// <summary>One that cannot be reached is tried again later.</summary>
    /// <exception cref="IOException">It refuses, or its certificate is not trusted.</exception>
    public async Task StartAsync(CancellationToken cancellation)
    {
        if (
            await TryConnectAsync(cancellation) is { } error
            && (error is Refusal || error.GetBaseException() is AuthenticationException)
        )
        {
            throw new IOException(_lostBecause, error);
        }
    }

    public async Task MaintainAsync(CancellationToken cancellation)
    {
        if (!IsConnected)
        {
            await TryConnectAsync(cancellation);
        }
        else if (!_hasHeard && ++_secondsUnheard % 30 == ProbeAfterSeconds)
        {
            // Mosquitto grants a subscription that its rules forbid, and then sends nothing.
            await ((Task)_client.PublishAsync(Probe, cancellation)).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
        }
    }

    public Task SendAsync(Notice notice, CancellationToken cancellation) =>
        PublishAsync(notice.ToMessage(), cancellation);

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

    private async Task<Exception?> TryConnectAsync(CancellationToken cancellation)
    {
        (_isSubscribed, _hasHeard, _secondsUnheard) = (false, false, 0);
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
            await _client.TrySubscribeAsync(Probe.Topic, timeout.Token);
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

            (_isSubscribed, _lostBecause) = (true, null);
            return null;
        }
        catch (Exception error)
            when (error is MqttCommunicationException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            _lostBecause = BrokerUrl.DescribeFailure(Url, error.GetBaseException().Message.TrimEnd('.'));
            return error;
        }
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
            {
                string reason = $"it refused the connection ({result.ResultCode})";
                bool mayPass =
                    result.ResultCode
                    is MqttClientConnectResultCode.ServerUnavailable
                        or MqttClientConnectResultCode.ServerBusy;
                throw mayPass ? new MqttCommunicationException(reason) : new Refusal(reason);
            }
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
            throw new Refusal($"it refused a subscription to {topic}");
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

    private sealed class Refusal(string reason) : MqttCommunicationException(reason);

    private sealed record Delivery(MqttApplicationMessageReceivedEventArgs Message, Task Stored);
}
