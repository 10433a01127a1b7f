namespace FatigueMonitor.Recordings.Timing;

/// <summary>Counts what is wrong with a time column, and words the warnings.</summary>
internal sealed class TimeFaults(string rowNoun)
{
    private long _gaps;

    private long _firstGapRow;
    private long _reversals;
    private long _firstReversalRow;
    private long _firstUnevenRow;

    public double GapSeconds { get; private set; }

    public TimeFaults Copy() => (TimeFaults)MemberwiseClone();

    public void AddGap(long row, double seconds)
    {
        GapSeconds += seconds;
        if (_gaps++ == 0)
            _firstGapRow = row;
    }

    public void AddReversal(long row)
    {
        if (_reversals++ == 0)
            _firstReversalRow = row;
    }

    public void AddUnevenSteps(long row)
    {
        if (_firstUnevenRow == 0)
            _firstUnevenRow = row;
    }

    public IEnumerable<string> Warnings()
    {
        if (_gaps > 0)
            yield return GapWarning();

        if (_reversals > 0)
            yield return ReversalWarning();

        if (_firstUnevenRow > 0)
            yield return UnevenWarning();
    }

    private string GapWarning() =>
        $"The time has {_gaps:N0} {(_gaps == 1 ? "gap" : "gaps")}, of {GapSeconds:G6} s in all; "
        + $"the first ends at {rowNoun} {_firstGapRow}. Whatever happened in a gap is not counted.";

    private string ReversalWarning() =>
        $"The time runs backwards in {_reversals:N0} {(_reversals == 1 ? "place" : "places")}; "
        + $"the first is {rowNoun} {_firstReversalRow}. Rows were taken in the file's order.";

    private string UnevenWarning() =>
        $"The time steps are uneven, first near {rowNoun} {_firstUnevenRow}. The rate given is their mean.";
}
