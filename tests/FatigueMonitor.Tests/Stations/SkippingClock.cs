namespace FatigueMonitor.Tests.Stations;

/// <summary>A calendar that moves only when told to. Timers still run in real time.</summary>
internal sealed class SkippingClock : TimeProvider
{
    private long _ticks = new DateTimeOffset(2026, 1, 5, 9, 0, 0, TimeSpan.Zero).UtcTicks;
    private long _error;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public void Skip(double seconds) => Interlocked.Add(ref _ticks, TimeSpan.FromSeconds(seconds).Ticks);

    /// <summary>As when somebody sets it: no time passes.</summary>
    public void SetBy(double seconds) => Interlocked.Add(ref _error, TimeSpan.FromSeconds(seconds).Ticks);

    public override long GetTimestamp() => Interlocked.Read(ref _ticks);

    public override DateTimeOffset GetUtcNow() => new(GetTimestamp() + Interlocked.Read(ref _error), TimeSpan.Zero);
}
