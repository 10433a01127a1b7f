using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

/// <summary>Delimited text, TOA5, LVM and worksheets. An ordinary row allocates nothing.</summary>
internal sealed partial class TextTable : ITable
{
    private const int Unused = -1;
    private const int Time = -2;

    private readonly ILines _lines;
    private readonly List<byte[]> _head;
    private readonly Trimmings? _trimmings;
    private readonly TextLayout _layout;
    private readonly LaterTables _later;
    private readonly byte _separator;
    private readonly int[] _places;
    private byte _mark = (byte)'.';
    private bool _isMarkKnown;
    private bool _hasTime;
    private bool _isClock;
    private int _lastCells;
    private int _fixedDecimals;
    private long _rowsRead;
    private long _notes;
    private long _firstNote;
    private long _untimed;
    private long _firstUntimed;

    public TextTable(ILines lines)
    {
        _lines = lines;
        _head = HeadLines.Read(lines);
        _trimmings = Trimmings.Find(_head, lines.Sheet is not null);
        var bare = _trimmings is null ? _head : _head.ConvertAll(line => _trimmings.Strip(line, out _));
        _layout = new TextLayout(bare, lines.Sheet is not null, _trimmings);
        _separator = _layout.Separator;
        _later = new LaterTables(_layout.Header, _separator);
        _places = [.. Columns.Select(_ => Unused)];
        Row = _layout.FirstDataLine;
    }

    public string Format => _layout.Header.Format ?? PlainFormat();

    public IReadOnlyList<Column> Columns => _layout.Columns;

    /// <summary>
    /// The rows of another table are then missing frames, so that the coverage falls and a fault is raised.
    /// </summary>
    public bool IsLive { get; init; }

    public long Row { get; private set; }

    public string RowNoun => _lines.Sheet is null ? "line" : "row";

    public IEnumerable<string> Warnings =>
        _layout.Warnings.Concat(new[] { ForeignWarning(), NotesWarning(), UntimedWarning() }.OfType<string>());

    private bool IsUnfinished => _lines.IsUnfinished && Row >= _head.Count;

    public void Select(IReadOnlyList<Column> values, Column? time)
    {
        foreach (var (place, column) in values.Index())
            _places[column.Index] = place;

        if (time is not null)
            _places[time.Index] = Time;

        _hasTime = time is not null;
        _isClock = time?.Kind == CellKind.Clock;
        if (Dialect.DecimalMark(values.SelectMany(_layout.CellsOf), _separator) is { } mark)
            SettleMark(mark);

        _fixedDecimals = FixedDecimalsOfLastColumn();
    }

    public bool Read(Span<double> values, out double time)
    {
        time = double.NaN;
        while (true)
        {
            ReadOnlySpan<byte> line;
            if (Row < _head.Count)
                line = _head[(int)Row];
            else if (!_lines.TryRead(out line))
                return false;

            Row++;
            line = _trimmings is null ? line : Stripped(line, _trimmings);
            if (Dialect.IsComment(line))
            {
                if (_layout.Header is { HasNamesInComment: true } or { CommonUnit: not null })
                    _later.Notice(Cell.Split(line.TrimStart("#%/ "u8), _separator), Row);
            }
            else if (Parse(_later.IsAlert ? Admitted(line) : line, values, out time))
            {
                _rowsRead++;
                return true;
            }
            else if (IsLive && _later.IsForeignRow(Row))
            {
                values.Fill(double.NaN);
                return true;
            }
        }
    }

    private byte[] Stripped(ReadOnlySpan<byte> line, Trimmings trimmings)
    {
        byte[] bare = trimmings.Strip(line, out string? unit);
        return unit is null || IsUnfinished ? bare : throw TextErrors.UnitChanges(RowNoun, Row, unit);
    }

    private ReadOnlySpan<byte> Admitted(ReadOnlySpan<byte> line)
    {
        var admitted = _later.Admit(line, Row);
        return _later.ForeignRows <= _rowsRead
            ? admitted
            : throw TextErrors.LongerTableFollows(RowNoun, _later.FirstForeignRow);
    }

    private void SettleMark(byte mark)
    {
        _mark = mark;
        _isMarkKnown = true;
    }

    /// <summary>False for a row that is empty, or only text.</summary>
    private bool Parse(ReadOnlySpan<byte> line, Span<double> values, out double time)
    {
        time = double.NaN;
        int cells = 0;
        int parsed = 0;
        bool isTooLong = false;
        bool hasLabel = false;
        for (var reader = new CellReader(line, _separator); ; cells++)
        {
            int place = cells < _places.Length ? _places[cells] : Unused;
            if (place >= 0 && reader.TryReadPlainNumber(_mark, out values[place]))
            {
                parsed++;
                continue;
            }

            if (!reader.TryRead(out var cell))
                break;

            hasLabel |= cells == 0 && cell is [>= (byte)'A', ..] && Columns[0].Kind != CellKind.Text;
            if (place >= 0)
                parsed += NumberText.TryParse(cell, _mark, out values[place]) ? 1 : 0;
            else if (place == Time)
                time = ParseTime(cell);
            else if (cells >= _places.Length)
                isTooLong |= NumberText.TryParse(cell, _mark, out _);
        }

        // Between blanks, a short row does not say which of its cells is missing.
        bool isTooShort = _separator == ' ' && cells < _places.Length && Columns[^1].Kind == CellKind.Number;
        bool isBroken = isTooLong || isTooShort;
        if (parsed < values.Length || isBroken || (hasLabel && double.IsNaN(time)) || IsUnfinished)
            return ParseOddRow(line, values, isBroken, hasTime: !double.IsNaN(time));

        if (_hasTime && double.IsNaN(time) && _untimed++ == 0)
            _firstUntimed = Row;

        _lastCells = cells;
        _later.NoteData(Row, cells);
        return true;
    }

    private double ParseTime(ReadOnlySpan<byte> cell)
    {
        if (_isClock)
            return ClockText.TryParse(cell, out double seconds) ? seconds : double.NaN;

        byte mark = cell.Contains((byte)',') ? (byte)',' : (byte)'.';
        return NumberText.TryParse(cell, mark, out double time) ? time : double.NaN;
    }

    private string PlainFormat()
    {
        if (_lines.Sheet is { } sheet)
            return $"the worksheet '{sheet}'";

        string text = (char)_separator switch
        {
            ',' => "comma-separated text",
            ';' => "semicolon-separated text",
            '\t' => "tab-separated text",
            ' ' => "space-separated text",
            _ => "text",
        };
        return _mark == ',' ? text + " with decimal commas" : text;
    }

    private string? ForeignWarning() =>
        _later.ForeignRows == 0
            ? null
            : $"{Rows(_later.ForeignRows)} under another header, at {RowNoun} {_later.FirstForeignRow}, "
                + "were not counted. To read that table, save it as a file of its own.";

    private string? NotesWarning() =>
        _notes == 0
            ? null
            : $"Text among the data was passed over in {Rows(_notes)}; the first is {RowNoun} {_firstNote}.";

    private string? UntimedWarning() =>
        _untimed == 0
            ? null
            : $"The time could not be read in {Rows(_untimed)}, so a usual step was assumed; "
                + $"the first is {RowNoun} {_firstUntimed}.";

    private string Rows(long count) => $"{count:N0} {RowNoun}{(count == 1 ? "" : "s")}";
}
