using System.Collections.Concurrent;
using System.Text;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Storage;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace FatigueMonitor.Station.Brokers;

/// <summary>
/// Keeps alarms for subscribers that are away. MQTTnet's own sessions end with the process, and their short queues
/// fill with reports, so subscriptions and missed alarms are in the database.
/// </summary>
internal sealed class PersistentSessions : IDisposable
{
    /// <summary>Well within a session's queue, which drops its oldest.</summary>
    private const int MostAtOnce = 100;

    private readonly MqttServer _server;
    private readonly Database _database;

    /// <summary>The connected clients whose sessions persist, and their users.</summary>
    private readonly ConcurrentDictionary<string, string> _present = [];

    /// <summary>Those of them that have not had all that they missed.</summary>
    private readonly ConcurrentDictionary<string, bool> _behind = [];

    /// <summary>Clients are served while the database is down, and their changes stored later.</summary>
    private readonly ConcurrentQueue<Action<Session>> _changes = [];
    private readonly SemaphoreSlim _oneAtATime = new(1);
    private volatile List<SubscriberTable.Subscription> _stored = [];

    public PersistentSessions(MqttServer server, Database database)
    {
        (_server, _database) = (server, database);
        server.ClientDisconnectedAsync += left =>
        {
            if (left.DisconnectType != MqttClientDisconnectType.Takeover)
                _present.TryRemove(left.ClientId, out _);
            return Task.CompletedTask;
        };
        server.ClientSubscribedTopicAsync += added =>
        {
            var filter = added.TopicFilter;
            if (
                filter.QualityOfServiceLevel > 0
                && MayMatchAlarms(filter.Topic)
                && _present.TryGetValue(added.ClientId, out string? owner)
            )
            {
                _changes.Enqueue(session => SubscriberTable.Add(session, new(added.ClientId, filter.Topic, owner)));
            }

            return Task.CompletedTask;
        };
        server.ClientUnsubscribedTopicAsync += removed =>
        {
            if (_present.ContainsKey(removed.ClientId))
                _changes.Enqueue(session => SubscriberTable.Delete(session, removed.ClientId, removed.TopicFilter));
            return Task.CompletedTask;
        };
        server.ClientAcknowledgedPublishPacketAsync += NoteDeliveryAsync;
        server.InterceptingClientEnqueueAsync += queued =>
        {
            // The database has this one for it.
            var topic = Topics.Split(queued.ApplicationMessage.Topic);
            if (topic is (not Notice.OfStation, Topics.Alarm) && IsAway(queued.ReceiverClientId))
                queued.AcceptEnqueue = OwnerOf(queued.ReceiverClientId) is null;
            return Task.CompletedTask;
        };
    }

    /// <summary>Of a stored session.</summary>
    public string? OwnerOf(string client) => _stored.Find(subscription => subscription.Client == client)?.Owner;

    /// <summary>For each client that has been admitted.</summary>
    public void Begin(ValidatingConnectionEventArgs client, string owner)
    {
        string id = client.ClientId;
        bool isClean = client.CleanSession != false;
        if (isClean && (OwnerOf(id) is not null || _present.ContainsKey(id)))
            _changes.Enqueue(session => SubscriberTable.Delete(session, id));

        bool persists =
            client.ProtocolVersion == MqttProtocolVersion.V500 ? client.SessionExpiryInterval > 0 : !isClean;
        if (!persists)
        {
            _present.TryRemove(id, out _);
            return;
        }

        _behind[id] = true;
        _present[id] = owner;
    }

    /// <summary>Stores a device's alarm for each subscriber until it acknowledges it, and publishes it.</summary>
    public Task PublishAsync(Notice notice, Func<Task> publish) =>
        WithDatabaseAsync(session =>
        {
            string topic = Topics.Of(notice.Device, Topics.Alarm);
            var matching = _stored.Where(one =>
                MqttTopicFilterComparer.Compare(topic, one.Filter) == MqttTopicFilterCompareResult.IsMatch
            );
            foreach (string client in matching.Select(one => one.Client).Distinct())
                SubscriberTable.AddMissed(session, client, notice);
            return publish();
        });

    /// <summary>Stores the clients' changes, and gives those that have come back what they missed.</summary>
    public Task CatchUpAsync() =>
        WithDatabaseAsync(async session =>
        {
            var connected = _behind.IsEmpty ? [] : await _server.GetClientsAsync();
            foreach (var client in connected.Where(client => _behind.ContainsKey(client.Id)))
                await CatchUpAsync(session, client.Session);
            foreach (string gone in _behind.Keys.Where(id => !_present.ContainsKey(id)))
                _behind.TryRemove(gone, out _);
        });

    public void Dispose() => _oneAtATime.Dispose();

    private static bool MayMatchAlarms(string filter) =>
        filter.Split('/')[^1] is "#" or "+" or Topics.Alarm && !filter.Contains('\0');

    private Task NoteDeliveryAsync(ClientAcknowledgedPublishPacketEventArgs delivery)
    {
        var packet = delivery.PublishPacket;
        if (
            Topics.Split(packet.Topic) is (not Notice.OfStation, Topics.Alarm)
            && OwnerOf(delivery.ClientId) is not null
        )
        {
            var notice = Notice.Of(StoredJson.Read<NoticeBody>(Encoding.UTF8.GetString(packet.Payload)), now: 0);
            _changes.Enqueue(session => SubscriberTable.DeleteMissed(session, delivery.ClientId, notice));
        }

        return Task.CompletedTask;
    }

    private bool IsAway(string client) => !_present.ContainsKey(client) || _behind.ContainsKey(client);

    private async Task CatchUpAsync(Session session, MqttSessionStatus client)
    {
        // After a restart, the broker has forgotten its subscriptions.
        var own = _stored.FindAll(one => one.Client == client.Id);
        if (own.Exists(one => one.Owner != _present.GetValueOrDefault(client.Id, one.Owner)))
            return;
        if (!client.Items.Contains(nameof(PersistentSessions)))
        {
            client.Items[nameof(PersistentSessions)] = true;
            var filters = own.ConvertAll(one => new MqttTopicFilter
            {
                Topic = one.Filter,
                QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
            });
            await _server.SubscribeAsync(client.Id, filters);
        }

        if (client.PendingApplicationMessagesCount > MostAtOnce)
            return;

        var missed = SubscriberTable.Missed(session, client.Id, MostAtOnce);
        foreach (var notice in missed)
            client.TryEnqueueApplicationMessage(notice.ToMessage(), out _);

        if (missed.Count < MostAtOnce)
            _behind.TryRemove(client.Id, out _);
    }

    private async Task WithDatabaseAsync(Func<Session, Task> work)
    {
        await _oneAtATime.WaitAsync();
        try
        {
            using var session = _database.Connect();
            for (; _changes.TryPeek(out var change); _changes.TryDequeue(out _))
                change(session);
            _stored = SubscriberTable.All(session);
            await work(session);
        }
        finally
        {
            _oneAtATime.Release();
        }
    }
}
