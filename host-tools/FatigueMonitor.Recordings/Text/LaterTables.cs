using System.Text;
using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Text;

/// <summary>
/// Watches for a heading among the data. Rows under the recording's own names go on with it, in whatever order its
/// columns now stand. Rows under other names or units are another table's.
/// </summary>
internal sealed class LaterTables(Header header, byte separator, int width)
{
    /// <summary>More lines of words than this are no header.</summary>
    private const int MostHeadings = 64;

    private readonly Queue<(Cell[] Cells, long Row)> _headings = new();

    /// <summary>
    /// For each of the recording's columns, where it stands now. Null while they are in their own order.
    /// </summary>
    private int[]? _order;
    private bool _isForeign;

    /// <summary>While set, every line must go through <see cref="Admit"/>.</summary>
    public bool IsAlert { get; private set; }

    public long ForeignRows { get; private set; }

    /// <summary>The line of the first other table's heading.</summary>
    public long FirstForeignRow { get; private set; }

    /// <summary>For any line that is not a row of numbers.</summary>
    public void Notice(Cell[] cells, long row)
    {
        if (!DataRows.IsWordsAlone(cells) || (_headings.Count > 0 && _headings.Last().Row == row))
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
            Notice(cells, row);
            return _isForeign ? [] : line;
        }

        Judge([.. _headings.Where(heading => DataRows.IsHeadingOf(heading.Cells, cells, separator))], cells);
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

    private void Judge(List<(Cell[] Cells, long Row)> headings, Cell[] data)
    {
        if (headings.Count == 0)
            return;

        int own = headings.FindLastIndex(heading =>
            Repeats(heading.Cells, header.Names) || OrderIn(heading.Cells) is not null
        );
        _order = own < 0 || Repeats(headings[own].Cells, header.Names) ? null : OrderIn(headings[own].Cells);

        // A stream that was joined after its start shows its names only when its source restarts.
        bool isOwn =
            own >= 0
            || (
                header.Names.Length == 0
                && header.Units.Length == 0
                && data.Length == width
                && !headings.Exists(heading => StatesUnit(heading.Cells))
            );
        var units = headings.Skip(own + 1).Where(heading => DataRows.IsUnitsAlone(heading.Cells));
        _isForeign = !isOwn || units.Any(heading => !HasOwnUnits(heading.Cells));
        if (_isForeign && FirstForeignRow == 0)
            FirstForeignRow = headings[0].Row;
    }

    private static bool StatesUnit(Cell[] cells) =>
        cells.Any(cell =>
            Unit.InHeading(cell.Text).Unit is { Quantity: not Quantity.Time } unit && unit != Unit.Microstrain
        );

    private int[]? OrderIn(Cell[] cells)
    {
        int[] order = Array.ConvertAll(header.Names, name => Array.FindIndex(cells, cell => AreAlike(cell.Text, name)));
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
