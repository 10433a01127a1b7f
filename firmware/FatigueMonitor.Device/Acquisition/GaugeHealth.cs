using FatigueMonitor.Core;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// What is wrong with each gauge. A fault is kept until a report has carried it, however short it was.
/// </summary>
internal sealed class GaugeHealth
{
    private readonly int[] _now = new int[Engine.Gauges],
        _unreported = new int[Engine.Gauges];
    private int _newFaults;

    public bool IsFaulty => (_now[0] | _now[1] | _now[2]) != 0;

    /// <summary>Faulty by more than a jump, for which a new zero is the remedy.</summary>
    public bool IsBroken => IsBrokenState(_now[0]) || IsBrokenState(_now[1]) || IsBrokenState(_now[2]);

    public static string Name(GaugeState state) =>
        state switch
        {
            GaugeState.Ok => "ok",
            GaugeState.Open => "open",
            GaugeState.Shorted => "shorted",
            GaugeState.Saturated => "saturated",
            GaugeState.Stuck => "stuck",
            GaugeState.Jump => "jump",
            _ => "converter",
        };

    public GaugeState Now(int gauge) => (GaugeState)_now[gauge];

    public void Set(int gauge, GaugeState state)
    {
        if (state != GaugeState.Ok)
        {
            _newFaults += _now[gauge] == 0 ? 1 : 0;

            // On its way to a rail and back, a reading also jumps; the first state in the list is the cause.
            if (_unreported[gauge] == 0 || (int)state < _unreported[gauge])
                _unreported[gauge] = (int)state;
        }

        _now[gauge] = (int)state;
    }

    public GaugeState TakeStateToReport(int gauge)
    {
        int state = _unreported[gauge] == 0 ? _now[gauge] : _unreported[gauge];
        _unreported[gauge] = 0;
        return (GaugeState)state;
    }

    public int TakeNewFaults()
    {
        int faults = _newFaults;
        _newFaults = 0;
        return faults;
    }

    private static bool IsBrokenState(int state) => state != (int)GaugeState.Ok && state != (int)GaugeState.Jump;
}
