using System.Buffers;
using System.Runtime.InteropServices;
using FatigueMonitor.Analysis;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Recordings.Files;

namespace FatigueMonitor.Live.Sources;

/// <summary>The whole lines that a serial port prints. The port is opened again when its cable comes back.</summary>
internal sealed class SerialRows(string name, int baud) : ReadOnceStream
{
    private const int LongestLine = 1 << 16;

    private static readonly SearchValues<byte> OfRow = SearchValues.Create("0123456789+-.,;:eE \t|"u8);

    private readonly byte[] _received = new byte[4096];
    private readonly List<byte> _line = [];
    private readonly Queue<byte> _ready = new();
    private readonly ManualResetEventSlim _closed = new();
    private HostSerialPort? _port = Open(name, baud);

    private bool _mayBeCut = true;
    private volatile bool _isStopping;

    /// <summary>A line of the monitor's own protocol has come.</summary>
    public bool HasHeardBoard { get; private set; }

    /// <summary>Why the port was lost, while it is.</summary>
    public string? Failure { get; private set; }

    /// <summary>Returns once the port is free for another reader.</summary>
    public void Stop()
    {
        _isStopping = true;
        _closed.Wait(TimeSpan.FromSeconds(3));
    }

    public override int Read(Span<byte> buffer)
    {
        while (_ready.Count == 0 && !_isStopping)
            Receive();

        int count = Math.Min(buffer.Length, _ready.Count);
        for (int at = 0; at < count; at++)
            buffer[at] = _ready.Dequeue();

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _port?.Dispose();
        _closed.Set();
        base.Dispose(disposing);
    }

    private static HostSerialPort Open(string name, int baud)
    {
        var port = new HostSerialPort(name, baud);
        port.AskForData();
        return port;
    }

    private void Receive()
    {
        try
        {
            if (_port is null)
                (_port, _mayBeCut, Failure) = (Open(name, baud), true, null);

            int count = _port.ReadOrWait(_received);

            foreach (byte next in _received.AsSpan(0, count))
                Take(next);
        }
        catch (Exception error) when (HostSerialPort.IsPortFailure(error) || error is InputException)
        {
            _port?.Dispose();
            (_port, Failure) = (null, error.Message);
            _line.Clear();
            Thread.Sleep(500);
        }
    }

    private void Take(byte next)
    {
        if (next is not ((byte)'\n' or (byte)'\r'))
        {
            if (_line.Count < LongestLine)
                _line.Add(next);

            return;
        }

        var line = CollectionsMarshal.AsSpan(_line);
        HasHeardBoard |= line.StartsWith("{\"v\":"u8);

        // A port may be opened in the middle of a row, and the end of "0.1234" would be a shock.
        bool isCutRow = _mayBeCut && !line.ContainsAnyExcept(OfRow);
        bool isNoise = line.ContainsAnyInRange((byte)0, (byte)8) || line.Contains((byte)'}');
        if (!line.IsEmpty && !isNoise && !isCutRow)
            _line.Append((byte)'\n').ToList().ForEach(_ready.Enqueue);

        _line.Clear();
        _mayBeCut = false;
    }
}
