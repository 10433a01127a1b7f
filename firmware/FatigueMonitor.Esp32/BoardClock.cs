using System;
using System.Threading;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Esp32;

internal sealed class BoardClock : IClock
{
    public long Milliseconds => Environment.TickCount64;

    /// <summary>A sleep may end up to one tick early.</summary>
    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds + 10);
}
