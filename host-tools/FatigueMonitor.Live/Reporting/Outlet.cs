using FatigueMonitor.Device.Commands;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.Serial;

namespace FatigueMonitor.Live.Reporting;

/// <summary>
/// A live device's link to a broker or a serial line. It is a board's, with a queue before it, since the last messages
/// of one ledger must not be replaced by the first of the next.
/// </summary>
internal sealed class Outlet : IPump, IDisposable
{
    private const int MostWaiting = 1024;

    private readonly List<LiveMessage> _waiting = [];
    private readonly Link _link;
    private readonly IPump _pump;
    private readonly IDisposable _port;
    private readonly PumpThread _thread;

    private Outlet(string name, Link link, IPump pump, IDisposable port)
    {
        Name = name;
        _link = link;
        _pump = pump;
        _port = port;
        _thread = new PumpThread(link, this);
    }

    public string Name { get; }

    /// <summary>Why the broker cannot be reached just now, or null.</summary>
    public string? Failure => (_port as HostBrokerClient)?.Failure;

    public string Undelivered => Shutdown.Undelivered(Name, Failure);

    public static Outlet ToBroker(string id, NetworkSettings broker)
    {
        var link = new Link(isLocal: false) { DeviceId = id, Network = broker };
        var client = new HostBrokerClient();
        return new Outlet(
            BrokerUrl.Describe(broker),
            link,
            new BrokerPump(link, client, new SystemClock(), new Random()),
            client
        );
    }

    public static Outlet ToPort(string name)
    {
        var link = new Link(isLocal: true);
        var port = new HostSerialPort(name);
        return new Outlet(name, link, new SerialPump(link, port), port);
    }

    public void Post(LiveMessage message)
    {
        if (message.IsPassing && _link.IsLocal)
            return;

        lock (_waiting)
        {
            // Reports go first and traces last, so that a detail finds its ledger, and a trace its event.
            int earlier = _waiting.FindIndex(message.Supersedes);
            if (earlier >= 0)
                _waiting[earlier] = message;
            else if (_waiting.Count < MostWaiting || message.Kind != MessageKind.Trace)
                _waiting.Insert(1 + _waiting.FindLastIndex(other => Precedes(other, message)), message);
        }

        Refill();
    }

    public Command? TakeCommand() => _link.TakeCommand() is { } line ? new Command(_link, line) : null;

    public bool Pump()
    {
        bool hasWorked = _pump.Pump();
        Refill();
        return hasWorked;
    }

    /// <summary>Sends what is waiting and says goodbye. Gives whether the last report got through.</summary>
    public bool Close()
    {
        bool isSent =
            _thread.Drain(Shutdown.DrainTimeout) || (!_link.Holds(MessageKind.Report) && _waiting.TrueForAll(IsTrace));
        if (isSent)
            (_pump as BrokerPump)?.Close();

        return isSent;
    }

    public void Dispose()
    {
        _thread.Dispose();
        _port.Dispose();
    }

    private static bool IsTrace(LiveMessage message) => message.Kind == MessageKind.Trace;

    private static bool Precedes(LiveMessage waiting, LiveMessage message) =>
        waiting.Ledger != message.Ledger || IsTrace(message) || !IsTrace(waiting);

    private void Refill()
    {
        lock (_waiting)
        {
            if (_link.IsEmpty && _waiting is [var next, ..])
            {
                _link.Post(next.Kind, next.Json);
                _waiting.RemoveAt(0);
            }
        }
    }
}
