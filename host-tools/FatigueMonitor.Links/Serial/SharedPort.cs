using System.IO.Pipes;
using System.Net.Sockets;

namespace FatigueMonitor.Links.Serial;

/// <summary>A port that a station holds, reached through its <see cref="PortShare"/>.</summary>
internal sealed class SharedPort(NamedPipeClientStream pipe) : IByteLine
{
    private readonly byte[] _bytes = new byte[4096];
    private Task<int>? _reading;

    /// <summary>Null if no station of this account holds it.</summary>
    public static SharedPort? TryOpen(string name)
    {
        var pipe = new NamedPipeClientStream(".", PortNames.PipeOf(name), PipeDirection.InOut, PortShare.Options);
        try
        {
            pipe.Connect(timeout: 50);
            return new SharedPort(pipe);
        }
        catch (Exception error) when (HostSerialPort.IsPortFailure(error) || error is SocketException)
        {
            pipe.Dispose();
            return null;
        }
    }

    public int ReadOrWait(byte[] buffer)
    {
        _reading ??= pipe.ReadAsync(_bytes, 0, Math.Min(_bytes.Length, buffer.Length));
        if (Task.WaitAny([_reading], millisecondsTimeout: 200) < 0)
            return 0;

        int length = _reading.GetAwaiter().GetResult();
        _reading = null;
        Array.Copy(_bytes, buffer, length);
        return length > 0 ? length : throw new IOException("The station has let go of it.");
    }

    public void Write(byte[] buffer, int length) => pipe.Write(buffer, 0, length);

    public void Dispose() => pipe.Dispose();
}
