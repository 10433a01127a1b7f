using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Security;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace FatigueMonitor.Station.Brokers;

/// <summary>An MQTT broker inside the station. It acknowledges a message only once that is stored.</summary>
internal sealed class EmbeddedBroker : IStationBroker
{
    private const string UserKey = "user";

    private readonly ConcurrentDictionary<string, string> _clientOwners = [];
    private readonly string _ownClientId = Guid.NewGuid().ToString();
    private readonly MqttServer _server;
    private readonly BrokerListener _listener;
    private readonly IngestQueue _queue;
    private readonly WatchedFiles<BrokerUsers>? _users;
    private readonly PersistentSessions _sessions;

    private EmbeddedBroker(
        IPEndPoint address,
        ServerCertificate? certificate,
        WatchedFiles<BrokerUsers>? users,
        RunningStation station
    )
    {
        _users = users;
        _queue = station.Queue;
        _listener = new BrokerListener(address, certificate, () => _queue.Count(Outcome.Oversized));
        var options = new MqttServerOptions { EnablePersistentSessions = true };
        _server = new MqttServerFactory().CreateMqttServer(options, [_listener]);
        _sessions = new PersistentSessions(_server, station.Database);
        _server.ValidatingConnectionAsync += AdmitAsync;
        _server.InterceptingPublishAsync += ReceiveAsync;
        if (users is null)
            return;

        _server.SessionDeletedAsync += ReleaseClientIdAsync;
        _server.InterceptingSubscriptionAsync += GuardSubscriptionAsync;
    }

    public string Url => _listener.Url;

    public bool IsConnected => _server.IsStarted;

    public string? Failure => null;

    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<EmbeddedBroker> StartAsync(
        IPEndPoint address,
        ServerCertificate? certificate,
        WatchedFiles<BrokerUsers>? users,
        RunningStation station
    )
    {
        var broker = new EmbeddedBroker(address, certificate, users, station);
        try
        {
            // The owners of stored sessions must be known before anybody connects, if the database is up.
            await broker._sessions.CatchUpAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await broker._server.StartAsync();
            station.Ingestor.Renamed += id => _ = broker.ForgetAsync(id);
            return broker;
        }
        catch (SocketException error)
        {
            await broker.DisposeAsync();
            const string Advice = "Choose another --broker-port, or use a running broker with --mqtt.";
            throw new IOException($"The broker cannot listen on {address}: {error.Message}. {Advice}", error);
        }
    }

    public Task PublishAsync(MqttApplicationMessage message, CancellationToken cancellation)
    {
        var injected = new InjectedMqttApplicationMessage(message) { SenderClientId = _ownClientId };
        return _server.InjectApplicationMessage(injected, cancellation);
    }

    public Task SendAsync(Notice notice, CancellationToken cancellation)
    {
        Task Publish() => PublishAsync(notice.ToMessage(), cancellation);
        return notice.Device == Notice.OfStation ? Publish() : _sessions.PublishAsync(notice, Publish);
    }

    public Task MaintainAsync(CancellationToken cancellation) => _sessions.CatchUpAsync();

    /// <summary>An empty message takes the place of a retained one.</summary>
    public async Task ForgetAsync(string id)
    {
        foreach (string type in Topics.Retained)
            await _server.UpdateRetainedMessageAsync(new MqttApplicationMessage { Topic = Topics.Of(id, type) });
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        _server.Dispose();
        _sessions.Dispose();
    }

    private async Task AdmitAsync(ValidatingConnectionEventArgs client)
    {
        if (_users is null)
        {
            _sessions.Begin(client, owner: "");
        }
        else if (
            await _users.Current.AdmitsAsync(client.UserName, client.Password)
            && TryClaim(client.ClientId, client.UserName)
        )
        {
            client.SessionItems[UserKey] = client.UserName;
            _sessions.Begin(client, client.UserName);
        }
        else
        {
            client.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
            _queue.Count(Outcome.Forbidden);
        }
    }

    /// <summary>Taking another user's client id would throw that user off the broker, or take its session.</summary>
    private bool TryClaim(string clientId, string user) =>
        clientId.Length == 0
        || (
            (_sessions.OwnerOf(clientId) is not { Length: > 0 } owner || owner == user)
            && _clientOwners.GetOrAdd(clientId, user) == user
        );

    private Task ReleaseClientIdAsync(SessionDeletedEventArgs ended)
    {
        _clientOwners.TryRemove(ended.Id, out _);

        return Task.CompletedTask;
    }

    private static bool IsCommand(MqttApplicationMessage message) =>
        Topics.Split(message.Topic)?.Type == Topics.Command && message.Payload.Length <= DeviceMessage.LongestBytes;

    private static Task GuardSubscriptionAsync(InterceptingSubscriptionEventArgs subscription)
    {
        string filter = subscription.TopicFilter.Topic;
        if (subscription.SessionItems[UserKey] is not string user || !BrokerUsers.MaySubscribe(user, filter))
        {
            subscription.ProcessSubscription = false;
            subscription.Response.ReasonCode = MqttSubscribeReasonCode.NotAuthorized;
        }

        return Task.CompletedTask;
    }

    private async Task ReceiveAsync(InterceptingPublishEventArgs received)
    {
        if (received.ClientId == _ownClientId)
            return;

        var message = received.ApplicationMessage;
        bool isAllowed =
            _users is null
            || (received.SessionItems[UserKey] is string user && BrokerUsers.MayPublish(user, message.Topic));
        var outcome =
            !isAllowed ? _queue.Count(Outcome.Forbidden)
            : IsCommand(message) ? Outcome.Ignored
            : await await _queue.EnqueueAsync(message, isRetained: false);

        // Only what the station kept is retained, so that the device limit bounds the broker's memory too.
        message.Retain &= outcome == Outcome.Stored || message.Payload.Length == 0;
        received.ProcessPublish = outcome is Outcome.Stored or Outcome.Late or Outcome.Ignored or Outcome.Duplicate;
        if (!received.ProcessPublish)
        {
            received.Response.ReasonCode = isAllowed
                ? MqttPubAckReasonCode.UnspecifiedError
                : MqttPubAckReasonCode.NotAuthorized;
        }
    }
}
