using System.Threading.Channels;
using FatigueMonitor.Analysis;
using FatigueMonitor.Links.Messages;

namespace FatigueMonitor.Links.Serial;

/// <summary>One device on a serial port, which is opened again when its cable comes back.</summary>
public sealed class SerialConnection : IConnection
{
    private readonly Channel<DeviceMessage> _messages = Channel.CreateBounded<DeviceMessage>(1024);
    private readonly SerialLines _lines = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly Task _reading;
    private readonly Lock _writing = new();
    private readonly bool _isHolder;
    private volatile IByteLine? _port;
    private PortShare? _share;

    /// <summary>Opens a port at once. If a station holds it, this goes through the station.</summary>
    /// <param name="name">Such as COM3 or /dev/ttyUSB0.</param>
    public SerialConnection(string name)
        : this(name, isHolder: false) { }

    private SerialConnection(string name, bool isHolder)
    {
        Name = name;
        _isHolder = isHolder;
        _port = isHolder ? null : Open();
        _reading = Task.Factory.StartNew(Read, TaskCreationOptions.LongRunning);
    }

    public string Name { get; }

    public bool IsConnected => _port is not null;

    /// <summary>Why the port was last lost or could not be opened.</summary>
    public string? Failure { get; private set; }

    public long Dropped => _lines.Dropped;

    public ChannelReader<DeviceMessage> Messages => _messages.Reader;

    /// <summary>For a station: waits for a port that is not there yet, and shares it with other programs.</summary>
    public static SerialConnection Hold(string name) => new(name, isHolder: true);

    public Task SendAsync(string deviceId, string command, CancellationToken cancellation)
    {
        // The first line end finishes anything half typed.
        byte[] line = [(byte)'\n', .. SerialLines.Seal(command), (byte)'\n'];
        try
        {
            Write(line);
            return Task.CompletedTask;
        }
        catch (Exception error) when (HostSerialPort.IsPortFailure(error))
        {
            throw new IOException($"Nothing could be sent on {Name}: {error.Message}", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _reading;
        Close();
        _closing.Dispose();
    }

    private IByteLine Open()
    {
        if (!_isHolder)
            return SharedPort.TryOpen(Name) ?? (IByteLine)new HostSerialPort(Name);

        var port = new HostSerialPort(Name);
        _share = new PortShare(Name, Write);
        return port;
    }

    private void Close()
    {
        var port = _port;
        _port = null;
        _share?.Dispose();
        port?.Dispose();
    }

    private void Write(byte[] line)
    {
        lock (_writing)
            (_port ?? throw new IOException("It is not connected.")).Write(line, line.Length);
    }

    private void Read()
    {
        byte[] buffer = new byte[4096];
        while (!_closing.IsCancellationRequested)
        {
            try
            {
                _port ??= Open();
                var bytes = buffer.AsSpan(0, _port.ReadOrWait(buffer));
                _share?.Pass(bytes);
                foreach (var message in _lines.Feed(bytes))
                    _messages.Writer.WriteAsync(message, _closing.Token).AsTask().GetAwaiter().GetResult();
            }
            catch (Exception error) when (HostSerialPort.IsPortFailure(error) || error is InputException)
            {
                Failure = error.Message;
                Close();
                _closing.Token.WaitHandle.WaitOne(500);
            }
        }

        _messages.Writer.Complete();
    }
}
