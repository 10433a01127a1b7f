using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Profiles;

// The engine in your own nanoFramework firmware. CompiledProfile.cs comes from:
//   fatigue profile --material S460N > CompiledProfile.cs
internal sealed class Example
{
    private readonly Engine _engine = new(new Profile(CompiledProfile.Words));

    // Three readings a frame, in sixteenths of a microstrain.
    public void Count(int[] frames) => _engine.Feed(frames, 0, frames.Length / Engine.Gauges);

    public long DamageInMillionths()
    {
        _engine.RefreshResidue();
        return _engine.Tally.Capped(DamageSum.Hull) / ((1L << FixedPoint.DamageBits) / 1_000_000);
    }
}
