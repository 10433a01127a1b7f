using FatigueMonitor.Core;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// The converter's sinc3 filter takes 4.8 % off a cycle of ten frames, and so a quarter off its damage.
/// The taps −1/8, 5/4, −1/8 leave 0.3 % of that, at the price of one frame's delay.
/// </summary>
internal sealed class DroopCorrection
{
    private readonly int[] _history = new int[2 * Engine.Gauges];

    /// <summary>Corrects one gauge's readings in place. After a gap it starts afresh, since the step across one is no part of the signal.</summary>
    public void Apply(int[] frames, int at, int count, int gauge, bool followsGap)
    {
        int before = followsGap ? frames[at] : _history[gauge], middle = followsGap ? before : _history[Engine.Gauges + gauge];
        for (int end = at + (Engine.Gauges * count); at < end; at += Engine.Gauges)
        {
            int next = frames[at];
            frames[at] = ((10 * middle) - before - next + 4) >> 3;
            before = middle;
            middle = next;
        }

        _history[gauge] = before;
        _history[Engine.Gauges + gauge] = middle;
    }
}
