using System.Threading.Channels;
using FatigueMonitor.Live;

namespace FatigueMonitor.Cli.Printing;

/// <summary>Prints from a thread of its own, so that a paused terminal or pipe cannot hold up a trip.</summary>
internal sealed class LiveListener : ILiveListener, IDisposable
{
    private static readonly BoundedChannelOptions Latest = new(1024) { FullMode = BoundedChannelFullMode.DropOldest };

    private readonly Channel<Action> _prints = Channel.CreateBounded<Action>(Latest);
    private readonly Terminal _terminal;
    private readonly Task _printing;

    public LiveListener(Terminal terminal)
    {
        _terminal = terminal;
        _printing = OwnThread.Run(PrintAll);
    }

    public void Note(string message) => _prints.Writer.TryWrite(() => _terminal.Note(message));

    public void Warn(string message) => _prints.Writer.TryWrite(() => _terminal.Warn(message));

    public void Dispose()
    {
        _prints.Writer.TryComplete();
        _printing.GetAwaiter().GetResult();
    }

    private void PrintAll()
    {
        foreach (var print in _prints.Reader.ReadAllAsync().ToBlockingEnumerable())
            print();
    }
}
