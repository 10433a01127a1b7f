namespace FatigueMonitor.Cli.Printing;

/// <summary>A percentage on standard error, if that is a terminal and the work takes more than a moment. Any thread may call it.</summary>
internal sealed class ProgressLine(Terminal terminal, string what)
{
    private readonly Lock _lock = new();
    private long _due = Environment.TickCount64 + 500;
    private bool _isShown;

    public void Show(double part)
    {
        lock (_lock)
        {
            if (!terminal.ErrorIsScreen || Environment.TickCount64 < _due)
                return;

            terminal.Error.Write($"\r{what}: {100 * part:0} %  ");
            (_due, _isShown) = (Environment.TickCount64 + 200, true);
        }
    }

    public void Clear() => terminal.Error.Write(_isShown ? $"\r{new string(' ', what.Length + 10)}\r" : "");
}
