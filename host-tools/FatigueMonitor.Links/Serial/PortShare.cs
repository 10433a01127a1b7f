using System.Collections.Concurrent;
using System.IO.Pipes;
using System.Text;
using System.Threading.Channels;

namespace FatigueMonitor.Links.Serial;

/// <summary>
/// Lets other programs of the same account use a port that a station holds. Each hears all that the board sends.
/// </summary>
internal sealed class PortShare : IDisposable
{
    public const PipeOptions Options = PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly;

    private const int MostGuests = 8;

    private readonly ConcurrentDictionary<Channel<byte[]>, bool> _guests = [];
    private readonly CancellationTokenSource _closing = new();
    private readonly Action<byte[]> _send;

    /// <param name="name">The port's.</param>
    /// <param name="send">Writes a whole line to it.</param>
    public PortShare(string name, Action<byte[]> send)
    {
        _send = send;

        // If there can be no pipe, the port still serves the station.
        _ = AcceptAsync(PortNames.PipeOf(name));
    }

    /// <summary>A guest that does not read loses bytes, and holds up nobody.</summary>
    public void Pass(ReadOnlySpan<byte> bytes)
    {
        foreach (var (guest, _) in _guests)
            guest.Writer.TryWrite(bytes.ToArray());
    }

    public void Dispose() => _closing.Cancel();

    private async Task AcceptAsync(string pipeName)
    {
        while (true)
        {
            var pipe = new NamedPipeServerStream(
                pipeName,
                PipeDirection.InOut,
                NamedPipeServerStream.MaxAllowedServerInstances,
                PipeTransmissionMode.Byte,
                Options
            );
            await pipe.WaitForConnectionAsync(_closing.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (pipe.IsConnected && _guests.Count < MostGuests)
                _ = ServeAsync(pipe);
            else
                await pipe.DisposeAsync();
            await Task.Delay(10, _closing.Token);
        }
    }

    private async Task ServeAsync(NamedPipeServerStream pipe)
    {
        var heard = Channel.CreateBounded<byte[]>(1024);
        _guests[heard] = true;
        await Task.WhenAny(ForwardAsync(heard.Reader, pipe), TakeLinesAsync(pipe));
        _guests.TryRemove(heard, out _);
        heard.Writer.Complete();
        await pipe.DisposeAsync();
    }

    private async Task ForwardAsync(ChannelReader<byte[]> heard, Stream pipe)
    {
        await foreach (byte[] bytes in heard.ReadAllAsync(_closing.Token))
            await pipe.WriteAsync(bytes, _closing.Token);
    }

    /// <summary>Whole lines, so that two senders' commands are never mixed.</summary>
    private async Task TakeLinesAsync(Stream pipe)
    {
        using var lines = new StreamReader(pipe, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        while (await lines.ReadLineAsync(_closing.Token) is { } line)
            _send(Encoding.Latin1.GetBytes($"{line}\n"));
    }
}
