using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Links;

/// <summary>
/// The letter box between the monitor and the thread that serves one connection. It holds one message of each kind,
/// and a newer one replaces it, so a slow or dead connection neither stalls counting nor grows a queue.
/// </summary>
public sealed class Link
{
    /// <summary>With its checksum. It fits the board's serial receive buffer.</summary>
    public const int LongestCommand = 240;

    internal const int Kinds = (int)MessageKind.Trace + 1;

    private readonly object _lock = new();
    private readonly byte[]?[] _outgoing = new byte[Kinds][];
    private byte[]? _command;

    /// <summary>A bit for each kind that has a message, so that an idle pump need not take the lock.</summary>
    private int _heldKinds;

    /// <param name="isLocal">Whether using it takes physical access, as with a serial cable.</param>
    public Link(bool isLocal) => IsLocal = isLocal;

    public bool IsLocal { get; }

    public bool IsEmpty => _heldKinds == 0;

    internal string DeviceId { get; set; } = string.Empty;

    internal NetworkSettings? Network { get; set; }

    /// <summary>
    /// Hands a command line to the monitor. It is dropped if it is too long or the last one is still waiting.
    /// </summary>
    public void Deliver(byte[] line)
    {
        lock (_lock)
        {
            if (line.Length <= LongestCommand)
                _command ??= line;
        }
    }

    /// <summary>Takes the waiting message of a kind, if there is one.</summary>
    public byte[]? Take(MessageKind kind)
    {
        lock (_lock)
        {
            byte[]? message = _outgoing[(int)kind];
            _outgoing[(int)kind] = null;
            _heldKinds &= ~(1 << (int)kind);
            return message;
        }
    }

    internal bool Holds(MessageKind kind) => ((_heldKinds >> (int)kind) & 1) != 0;

    internal void Post(MessageKind kind, byte[] message)
    {
        lock (_lock)
        {
            _outgoing[(int)kind] = message;
            _heldKinds |= 1 << (int)kind;
        }
    }

    /// <summary>Returns a message that could not be sent, unless a newer one has come since.</summary>
    internal void PutBack(MessageKind kind, byte[] message)
    {
        lock (_lock)
        {
            _outgoing[(int)kind] ??= message;
            _heldKinds |= 1 << (int)kind;
        }
    }

    internal byte[]? TakeCommand()
    {
        // Only this method clears it, so the line cannot change between the two steps.
        byte[]? line = _command;
        if (line != null)
            _command = null;

        return line;
    }
}
