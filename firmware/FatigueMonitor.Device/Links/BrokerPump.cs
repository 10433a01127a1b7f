using System;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Links;

/// <summary>Keeps a link connected to its MQTT broker, waiting longer after each failure.</summary>
public sealed class BrokerPump : IPump
{
    private const int FirstWait = 1000,
        LongestWait = 300_000;

    private static readonly string[] Topics = { "reply", "frames", "detail", "report", "codes", "trace" };

    private readonly Link _link;
    private readonly IBrokerClient _client;
    private readonly Stopwatch _time;
    private readonly Random _random;
    private NetworkSettings? _network;
    private string _deviceId = string.Empty;
    private long _nextAttempt;
    private int _wait = FirstWait;

    public BrokerPump(Link link, IBrokerClient client, IClock clock, Random random)
    {
        _link = link;
        _client = client;
        _time = new Stopwatch(clock);
        _random = random;
    }

    public bool Pump()
    {
        try
        {
            if (_network != _link.Network || _deviceId != _link.DeviceId)
                StartOver();

            if (_network == null || _network.Host.Length == 0 || _time.Read() < _nextAttempt)
                return false;

            if (!_client.IsConnected)
            {
                _client.Connect(_network, "fatigue-" + _deviceId, Topic("status"), Topic("command"), _link);
                _client.Publish(Topic("status"), Ascii.Bytes("online"), retain: true);
            }

            return Send();
        }
        catch (Exception)
        {
            // The spread keeps a fleet from coming back all at once.
            _nextAttempt = _time.Read() + _wait + _random.Next(_wait / 4);
            _wait = _wait < LongestWait / 2 ? 2 * _wait : LongestWait;
            return false;
        }
    }

    /// <summary>
    /// Says "offline" and disconnects, which a broker's last will does not do after an orderly goodbye.
    /// </summary>
    public void Close()
    {
        if (!_client.IsConnected)
            return;

        try
        {
            _client.Publish(Topic("status"), Ascii.Bytes("offline"), retain: true);
        }
        finally
        {
            _client.Disconnect();
        }
    }

    private void StartOver()
    {
        Close();
        _network = _link.Network;
        _deviceId = _link.DeviceId;
        _nextAttempt = 0;
        _wait = FirstWait;
    }

    private bool Send()
    {
        bool hasSent = false;
        for (int index = 0; !_link.IsEmpty && index < Link.Kinds; index++)
        {
            var kind = (MessageKind)index;
            byte[]? message = _link.Take(kind);
            if (message == null)
                continue;

            try
            {
                _client.Publish(
                    Topic(Topics[index]),
                    message,
                    retain: kind == MessageKind.Report || kind == MessageKind.Detail
                );
            }
            catch (Exception)
            {
                _link.PutBack(kind, message);
                _client.Disconnect();
                throw;
            }

            _wait = FirstWait;
            hasSent = true;
        }

        return hasSent;
    }

    private string Topic(string leaf) => "fatigue/" + _deviceId + "/" + leaf;
}
