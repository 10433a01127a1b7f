using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Text;

/// <summary>
/// Which of the tables at the top of a file is the recording: the long one. A table is a run of like rows, and the next
/// begins under a heading of its own.
/// </summary>
internal sealed class TableChoice
{
    /// <summary>Up to so many rows are plainly a summary, and are passed over in silence.</summary>
    private const int SummaryRows = 10;

    public TableChoice(List<Cell[]> rows, Cell[] typical, byte separator)
    {
        var tables = Split(rows, typical, separator);
        var longest = tables
            .GroupBy(table => table.Names)
            .Reverse()
            .MaxBy(parts => parts.Sum(part => part.Rows.Count))!;
        var chosen = longest.First();
        Top = chosen.Top;
        FirstDataLine = chosen.First;
        Rows = chosen.Rows;
        int above = rows.Take(FirstDataLine).Count(DataRows.IsNumbersAlone);
        if (above > SummaryRows || (above > 0 && 2 * above >= Rows.Count && Top > 0))
        {
            Warning =
                $"The longest table, from line {FirstDataLine + 1}, was taken for the recording. "
                + $"{above:N0} rows of numbers above it were not counted.";
        }
    }

    /// <summary>From 0: the first line that does not belong to a table above.</summary>
    public int Top { get; }

    /// <summary>From 0.</summary>
    public int FirstDataLine { get; }

    /// <summary>Its rows, up to any later table.</summary>
    public List<Cell[]> Rows { get; }

    public string? Warning { get; }

    private static List<Table> Split(List<Cell[]> rows, Cell[] typical, byte separator)
    {
        List<Table> tables = [];
        for (int at = DataRows.FirstIndex(rows, typical), top = 0; at < rows.Count; at++)
        {
            if (!DataRows.IsLike(rows[at], typical))
                continue;

            var headings = rows[top..at].FindAll(row => Headings.Fit(row, rows[at], separator));
            bool changesWidth = top > 0 && rows[top - 1].Length != rows[at].Length;
            if (
                tables.Count == 0
                || Headings.BeginTable(headings, changesWidth, isSetOff: at - top > headings.Count, separator)
            )
            {
                tables.Add(new Table(top, at, NamesOf(headings), []));
            }

            tables[^1].Rows.Add(rows[at]);
            top = at + 1;
        }

        return tables;
    }

    /// <summary>Parts of one recording have the same names, in any order.</summary>
    private static string NamesOf(List<Cell[]> headings)
    {
        var names = headings.FindLast(row => !Headings.AreUnits(row)) ?? [];
        return string.Join('\n', names.Select(cell => Unit.InHeading(cell.Text).Stem.ToUpperInvariant()).Order());
    }

    private sealed record Table(int Top, int First, string Names, List<Cell[]> Rows);
}
