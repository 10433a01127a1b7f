using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Live.Counting;

/// <summary>Tells a gauge that has failed from one that misses a reading now and then.</summary>
internal sealed class GaugeWatch(int gauges)
{
    /// <summary>
    /// So many bad readings in a row are a fault: at least these, and for missing ones a second's worth.
    /// </summary>
    private const int FewestBad = 3;

    private long[] _badInARow = new long[gauges];
    private GaugeStatus[] _now = [.. Enumerable.Repeat(GaugeStatus.Ok, gauges)];
    private GaugeStatus[] _toReport = [.. Enumerable.Repeat(GaugeStatus.Ok, gauges)];

    public long Faults { get; set; }

    /// <summary>Now, or since the last report.</summary>
    public bool HasFault => Array.Exists(_toReport, status => status != GaugeStatus.Ok);

    /// <summary>Gives the reading, or NaN for one that must not be counted.</summary>
    public double Check(int gauge, double microstrain, double rate)
    {
        if (Math.Abs(microstrain) <= RangeGuard.FullScaleMicrostrain)
        {
            if (_badInARow[gauge] != 0)
                (_badInARow[gauge], _now[gauge]) = (0, GaugeStatus.Ok);

            return microstrain;
        }

        bool isMissing = double.IsNaN(microstrain);
        if (++_badInARow[gauge] >= Math.Max(FewestBad, isMissing ? rate : 0) && _now[gauge] == GaugeStatus.Ok)
        {
            _toReport[gauge] = _now[gauge] = isMissing ? GaugeStatus.Missing : GaugeStatus.Saturated;
            Faults++;
        }

        return double.NaN;
    }

    /// <summary>A fault that has come and gone since the last report is in this one.</summary>
    public GaugeStatus[] TakeToReport()
    {
        var taken = _toReport;
        _toReport = [.. _now];
        return taken;
    }

    public GaugeWatch Copy() =>
        new(gauges)
        {
            _badInARow = [.. _badInARow],
            _now = [.. _now],
            _toReport = [.. _toReport],
            Faults = Faults,
        };
}
