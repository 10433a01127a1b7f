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
                $"The longest table, from line {FirstDataLine + 1}, was taken for the recording. {above:N0} rows of numbers above it were not counted.";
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

            var heading = rows[top..at].Find(row => DataRows.IsHeadingOf(row, rows[at], separator));
            if (heading is not null || tables.Count == 0)
                tables.Add(new Table(top, at, NamesOf(rows[top..at], rows[at], separator), []));

            tables[^1].Rows.Add(rows[at]);
            top = at + 1;
        }

        return tables;
    }

    /// <summary>Parts of one recording have the same names, in any order.</summary>
    private static string NamesOf(List<Cell[]> above, Cell[] data, byte separator)
    {
        var headings = above.FindAll(row => DataRows.IsHeadingOf(row, data, separator));
        var names = headings.FindLast(row => !DataRows.IsUnitsAlone(row)) ?? [];
        return string.Join('\n', names.Select(cell => cell.Text.ToUpperInvariant()).Order());
    }

    private sealed record Table(int Top, int First, string Names, List<Cell[]> Rows);
}
