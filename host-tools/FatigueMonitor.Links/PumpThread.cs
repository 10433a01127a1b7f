using FatigueMonitor.Device.Links;

namespace FatigueMonitor.Links;

/// <summary>Serves a link on a thread of its own, as the board does.</summary>
public sealed class PumpThread : IDisposable
{
    private readonly Link _link;
    private readonly Thread _thread;
    private long _stopAt = long.MaxValue;

    public PumpThread(Link link, IPump pump)
    {
        _link = link;
        _thread = new Thread(() => Run(pump)) { IsBackground = true };
        _thread.Start();
    }

    /// <summary>Stops once all that is waiting has been sent, or after so long. Gives whether all was sent.</summary>
    public bool Drain(TimeSpan patience)
    {
        Interlocked.CompareExchange(
            ref _stopAt,
            Environment.TickCount64 + (long)patience.TotalMilliseconds,
            long.MaxValue
        );
        _thread.Join();
        return _link.IsEmpty;
    }

    public void Dispose() => Drain(TimeSpan.Zero);

    private void Run(IPump pump)
    {
        while (
            Interlocked.Read(ref _stopAt) is var stopAt
            && (stopAt == long.MaxValue || (!_link.IsEmpty && Environment.TickCount64 < stopAt))
        )
        {
            if (!pump.Pump())
                Thread.Sleep(2);
        }
    }
}
