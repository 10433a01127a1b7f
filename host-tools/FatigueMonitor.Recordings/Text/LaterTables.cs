using System.Text;
using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Text;

/// <summary>
/// Watches for a heading among the data. Rows under the recording's own names go on with it, in whatever order its
/// columns now stand. Rows under other names or units are another table's.
/// </summary>
internal sealed class LaterTables(Header header, byte separator)
{
    /// <summary>More lines of words than this are no header.</summary>
    private const int MostHeadings = 64;

    private readonly Queue<(Cell[] Cells, long Row)> _headings = new();

    /// <summary>
    /// For each of the recording's columns, where it stands now. Null while they are in their own order.
    /// </summary>
    private int[]? _order;
    private bool _isForeign;
    private long _lastDataRow;
    private int _lastWidth;

    /// <summary>The line last admitted was a row of another table.</summary>
    public bool IsForeignRow(long row) => _isForeign && row == _lastDataRow;

    /// <summary>While set, every line must go through <see cref="Admit"/>.</summary>
    public bool IsAlert { get; private set; }

    public long ForeignRows { get; private set; }

    /// <summary>The line of the first other table's heading.</summary>
    public long FirstForeignRow { get; private set; }

    public void NoteData(long row, int cells) => (_lastDataRow, _lastWidth) = (row, cells);

    /// <summary>For any line that is not a row of numbers.</summary>
    public void Notice(Cell[] cells, long row)
    {
        if (!DataRows.IsWordsAlone(cells))
            return;

        if (_headings.Count == MostHeadings)
            _headings.Dequeue();

        _headings.Enqueue((cells, row));
        IsAlert = true;
    }

    /// <summary>Gives the line in the recording's own order, or an empty one if it is another table's.</summary>
    public ReadOnlySpan<byte> Admit(ReadOnlySpan<byte> line, long row)
    {
        var cells = Cell.Split(line, separator);
        if (!DataRows.IsMostlyNumbers(cells))
        {
            // A line that is given back is noticed when it is parsed.
            if (!_isForeign)
                return line;

            Notice(cells, row);
            return [];
        }

        if (_headings.Count > 0)
            Judge(cells, row);

        NoteData(row, cells.Length);
        _headings.Clear();
        IsAlert = _isForeign || _order is not null;
        ForeignRows += _isForeign ? 1 : 0;
        return _isForeign ? []
            : _order is null ? line
            : Rearranged(cells, _order);
    }

    private static bool AreAlike(string one, string other) =>
        Bare(one).Equals(Bare(other), StringComparison.OrdinalIgnoreCase);

    private static string Bare(string text) => text.Replace(" ", "", StringComparison.Ordinal);

    private static bool Repeats(Cell[] cells, string[] texts) =>
        AreAlike(string.Concat(cells.Select(cell => cell.Text)), string.Concat(texts));

    private void Judge(Cell[] data, long row)
    {
        var headings = _headings
            .Select(line => line.Cells)
            .Where(cells => Headings.Fit(cells, data, separator))
            .ToList();
        int own = headings.FindLastIndex(cells => Repeats(cells, header.Names) || OrderIn(cells) is not null);
        bool isSetOff = row - _lastDataRow - 1 > headings.Count;
        bool sharesName = headings.Exists(cells => cells.Any(cell => cell.IsWords && header.Names.Contains(cell.Text)));
        if (own >= 0 || sharesName || Headings.BeginTable(headings, data.Length != _lastWidth, isSetOff, separator))
        {
            _order = own < 0 || Repeats(headings[own], header.Names) ? null : OrderIn(headings[own]);
            var units = headings.Skip(header.HasUnitsAboveNames ? 0 : own + 1).Where(Headings.AreUnits);
            _isForeign = !(own >= 0 || MayBeFirstNames(headings, data)) || !units.All(HasOwnUnits);
        }

        string notes = string.Join(
            '\n',
            _headings.Select(line => string.Join(' ', line.Cells.Select(cell => cell.Text)))
        );
        _isForeign |=
            header.CommonUnit is { } unit
            && HeaderNotes.UnitIn(notes) is { } later
            && Unit.Parse(later) != Unit.Parse(unit);
        if (_isForeign && FirstForeignRow == 0)
            FirstForeignRow = _headings.Last(line => headings.Count == 0 || line.Cells == headings[0]).Row;
    }

    /// <summary>A stream that was joined after its start shows its names only when its source restarts.</summary>
    private bool MayBeFirstNames(List<Cell[]> headings, Cell[] data) =>
        header is { Names: [], Units: [] } && data.Length == _lastWidth && !headings.Exists(StatesUnit);

    /// <summary>A name may come again without its unit.</summary>
    private static bool IsNameOf(Cell cell, string name) =>
        AreAlike(cell.Text, name) || AreAlike(cell.Text, Unit.InHeading(name).Stem);

    private static bool StatesUnit(Cell[] cells) =>
        cells.Any(cell =>
            Unit.InHeading(cell.Text).Unit is { Quantity: not Quantity.Time } unit && unit != Unit.Microstrain
        );

    private int[]? OrderIn(Cell[] cells)
    {
        int[] order = Array.ConvertAll(header.Names, name => Array.FindIndex(cells, cell => IsNameOf(cell, name)));
        return order.Length > 0 && !order.Contains(-1) && order.Distinct().Count() == order.Length ? order : null;
    }

    private bool HasOwnUnits(Cell[] cells) =>
        Repeats(
            _order is null ? cells : [.. _order.Where(at => at < cells.Length).Select(at => cells[at])],
            header.Units
        );

    private byte[] Rearranged(Cell[] cells, int[] order)
    {
        string Quoted(int at) => at < cells.Length ? $"\"{cells[at].Text.Replace('"', '\'')}\"" : "\"\"";
        return Encoding.UTF8.GetBytes(string.Join((char)separator, order.Select(Quoted)));
    }
}
