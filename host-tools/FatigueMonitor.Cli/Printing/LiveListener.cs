using FatigueMonitor.Live;

namespace FatigueMonitor.Cli.Printing;

internal sealed class LiveListener(Terminal terminal) : ILiveListener
{
    public void Note(string message) => terminal.Note(message);

    public void Warn(string message) => terminal.Warn(message);
}
