using System;
using FatigueMonitor.Core.State;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Links;

/// <summary>Stores the network settings and hands them to the links.</summary>
internal sealed class NetworkStore
{
    private readonly Link[] _links;
    private readonly Slots _slots;
    private readonly byte[] _buffer;

    public NetworkStore(Board board, byte[] sharedBuffer)
    {
        _links = board.Links;
        _slots = new Slots(board.Storage, "network", RecordKind.Network);
        _buffer = sharedBuffer;
        Use((NetworkSettings?)_slots.Load(sharedBuffer, NetworkSettings.Read) ?? new NetworkSettings());
        Array.Clear(_buffer, 0, _buffer.Length);
    }

    public NetworkSettings Settings { get; private set; } = new();

    public bool TrySave(NetworkSettings settings)
    {
        try
        {
            ByteWriter writer = Record.Begin(_buffer);
            settings.Write(writer);
            _slots.Write(_buffer, Record.Seal(writer, RecordKind.Network, _slots.NextSequence));
            Use(settings);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
        finally
        {
            Array.Clear(_buffer, 0, _buffer.Length);
        }
    }

    /// <summary>Without storing them.</summary>
    public void Use(NetworkSettings settings)
    {
        Settings = settings;
        foreach (Link link in _links)
            link.Network = settings;
    }
}
