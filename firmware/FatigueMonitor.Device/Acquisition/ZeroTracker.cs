using FatigueMonitor.Core;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// Follows slow drift as a weighing scale does: when every gauge has stood still near zero for a minute, each zero moves
/// toward its reading by at most a quarter of a microstrain. Under load, steady or not, nothing moves.
/// </summary>
internal sealed class ZeroTracker
{
    private const long RestMicroseconds = 60_000_000;

    /// <summary>0.25 µε at a gauge factor of 2: too small a step to be a reversal.</summary>
    private const int LargestStep = 33;

    private readonly FrontEnd _frontEnd;
    private readonly RestMeter _rest;
    private long _restingSince;

    public ZeroTracker(FrontEnd frontEnd)
    {
        _frontEnd = frontEnd;
        _rest = new RestMeter(frontEnd);
    }

    public void AfterBurst(Ledger ledger)
    {
        int band = ledger.Setup[Setting.ZeroTrackingMicrostrain] * FixedPoint.CountsPerMicrostrain;
        if (band == 0)
            return;

        if (_rest.Bursts == 0)
            _restingSince = ledger.RunningMicroseconds;

        _rest.AddBurst();
        bool isResting = _rest.IsStill && !_frontEnd.Health.IsFaulty && !_frontEnd.IsBlanked;
        for (int gauge = 0; gauge < _frontEnd.Channels.Length; gauge++)
            isResting &= ledger.Calibration.LastGood[gauge] <= band && ledger.Calibration.LastGood[gauge] >= -band;

        if (isResting && ledger.RunningMicroseconds - _restingSince < RestMicroseconds)
            return;

        for (int gauge = 0; gauge < _frontEnd.Channels.Length && isResting; gauge++)
        {
            int step = _rest.MeanCode(gauge) - ledger.Calibration.Zero[gauge];
            ledger.Calibration.Zero[gauge] += step > LargestStep ? LargestStep : step < -LargestStep ? -LargestStep : step;
        }

        _rest.Clear();
    }
}
