using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Tables;
using FatigueMonitor.Recordings.Timing;

namespace FatigueMonitor.Recordings;

/// <summary>Gathers a table's rows into blocks of frames, in microstrain and MPa.</summary>
internal sealed class BlockReader
{
    private const int BlockFrames = 4096;

    private readonly ITable _table;
    private readonly List<Column> _chosen;
    private readonly UnitConverter _converter;
    private readonly TimeAxis? _time;
    private readonly double _secondsPerTimeUnit;
    private readonly int[] _places;
    private readonly double[] _row;
    private readonly double[] _values;
    private readonly double[] _intervals = new double[BlockFrames];
    private readonly double[] _steps = new double[BlockFrames];
    private readonly long[] _rows = new long[BlockFrames];
    private readonly List<string> _firstBadRow = [];
    private TimeAxis? _judged;
    private long _badRows;
    private long _missingFrames;
    private long _firstMissingRow;

    public BlockReader(ITable table, List<Column> chosen, Column? timeColumn, UnitConverter converter)
    {
        _table = table;
        _chosen = chosen;
        _converter = converter;
        _time = timeColumn is null ? null : new TimeAxis(timeColumn.Kind == CellKind.Clock, table.RowNoun);
        _secondsPerTimeUnit = timeColumn is null ? 1 : TimeUnit.Seconds(timeColumn) ?? 1;

        // Rosettes may share a gauge.
        var distinct = chosen.Distinct().ToList();
        _places = [.. chosen.Select(column => distinct.IndexOf(column))];
        _row = new double[distinct.Count];
        _values = new double[BlockFrames * chosen.Count];
        table.Select(distinct, timeColumn);
    }

    public long Frames { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>The mean so far, if one follows from the time column.</summary>
    public double? Rate => _judged?.Rate;

    public double GapSeconds => _judged?.GapSeconds ?? 0;

    /// <summary>Only then can frames turn out to be unevenly spaced.</summary>
    public bool HasTime => _time is not null;

    /// <summary>A stray cell that cannot be read makes its row a missing one, and not an error.</summary>
    public bool SkipsBadRows { get; set; }

    /// <summary>The frames in the block that is being filled.</summary>
    public int Waiting { get; private set; }

    public bool IsFull => Waiting == BlockFrames;

    public IEnumerable<string> Warnings => [.. MissingWarning(), .. _judged?.Warnings() ?? [], .. _firstBadRow];

    /// <summary>The block is empty at the end.</summary>
    public FrameBlock Read()
    {
        if (!HasEnded)
            Fill();

        if (!HasEnded && !IsFull)
            End();

        return Close();
    }

    /// <summary>Adds the rows that the table has just now, until the block is full.</summary>
    public void Fill()
    {
        int channels = _places.Length;
        for (; !IsFull && TryReadRow(out double time); Waiting++, Frames++)
        {
            var frame = _values.AsSpan(Waiting * channels, channels);
            for (int at = 0; at < frame.Length; at++)
                frame[at] = _row[_places[at]];

            _intervals[Waiting] = _time?.IntervalTo(time * _secondsPerTimeUnit) ?? double.NaN;
            _rows[Waiting] = _table.Row;
            if (!_converter.Convert(frame) && _missingFrames++ == 0)
                _firstMissingRow = _table.Row;
        }
    }

    /// <summary>
    /// The block so far, taken as evenly spaced. It stays open, but counts toward the rate and the gaps.
    /// </summary>
    public FrameBlock Preview()
    {
        Judge(_time?.Copy());
        return Block(isUneven: false);
    }

    /// <summary>Gives the block with its steps, and begins the next.</summary>
    public FrameBlock Close()
    {
        var block = Block(isUneven: Judge(_time));
        Waiting = 0;
        return block;
    }

    public void End()
    {
        HasEnded = true;
        if (Frames == _missingFrames)
            throw NoWholeRow(_chosen.Select(column => column.Name));

        _converter.RequirePlausibleValues();
    }

    private bool TryReadRow(out double time)
    {
        try
        {
            return _table.Read(_row, out time);
        }
        catch (InputException error) when (SkipsBadRows && !IsHabit(_badRows + 1))
        {
            if (_badRows++ == 0)
                _firstBadRow.Add($"{error.Message} Such rows are skipped.");

            Array.Fill(_row, time = double.NaN);
            return true;
        }
    }

    /// <summary>So many bad rows at the start are how the source writes its numbers, perhaps just its peaks.</summary>
    private bool IsHabit(long badRows) => badRows >= 5 && 20 * badRows > Frames && Frames < Limits.HeadLines;

    private bool Judge(TimeAxis? axis)
    {
        _judged = axis;
        _intervals.AsSpan(0, Waiting).CopyTo(_steps);
        return axis is not null && axis.ToSteps(_steps.AsSpan(0, Waiting), _rows);
    }

    private FrameBlock Block(bool isUneven) =>
        new(
            _values.AsMemory(0, Waiting * _places.Length),
            _places.Length,
            isUneven ? _steps.AsMemory(0, Waiting) : default,
            Rate is null ? default : _intervals.AsMemory(0, Waiting)
        );

    private IEnumerable<string> MissingWarning()
    {
        string first = $"{_table.RowNoun} {_firstMissingRow}";
        return _missingFrames switch
        {
            0 => [],
            1 => [$"1 row had a missing value and was skipped: {first}."],
            _ => [$"{_missingFrames} rows had a missing value and were skipped; the first is {first}."],
        };
    }

    private static InputException NoWholeRow(IEnumerable<string> names) =>
        new(
            $"There is no row with a number in every chosen column ({string.Join(", ", names)}). "
                + "Check the file and the choice of columns."
        );
}
