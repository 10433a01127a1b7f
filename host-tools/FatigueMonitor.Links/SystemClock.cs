using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Links;

/// <summary>Real time, for links, which talk to real peers however fast the board's own time runs.</summary>
public sealed class SystemClock : IClock
{
    public long Milliseconds => Environment.TickCount64;

    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
}
