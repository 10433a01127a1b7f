using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

/// <summary>
/// Tells the heading of another table from a message among the rows, which must not end the recording.
/// </summary>
internal static partial class Headings
{
    public static bool AreUnits(Cell[] row) =>
        2 * row.Count(cell => Unit.Parse(cell.Text) is not null) > row.Count(cell => cell.IsWords);

    /// <summary>Whether a row has a name or a unit for each number of a row of data.</summary>
    public static bool Fit(Cell[] row, Cell[] data, byte separator)
    {
        if (!DataRows.IsWordsAlone(row))
            return false;

        if (data.Length == 1)
            return row is [var only] && Unit.InHeading(only.Text).Unit is not null;

        Cell[] unbracketed = [.. row.Where(cell => cell.Text is not ['(' or '[', ..])];
        var cells = separator == ' ' && unbracketed.Length > 0 ? unbracketed : row;
        var words = cells.Where(cell => cell.IsWords).ToList();
        bool IsNamed(int at) =>
            data[at].Kind != CellKind.Number || cells.ElementAtOrDefault(at).Kind is CellKind.Text or CellKind.Missing;

        bool hasWidth = separator == ' ' ? cells.Length == data.Length : words.Count <= data.Length + 1;
        bool differ = 2 * words.DistinctBy(cell => cell.Text).Count() > words.Count + 1;
        return hasWidth && Enumerable.Range(1, data.Length - 1).All(IsNamed) && (differ || AreUnits(row));
    }

    /// <summary>
    /// A message may fit too, as "WARNING, low battery" fits two columns. So there must be more to show.
    /// </summary>
    /// <param name="rows">The lines between two rows of data that fit the second.</param>
    /// <param name="changesWidth">The two rows of data differ in their number of cells.</param>
    /// <param name="isSetOff">There are other lines between them as well, such as a blank one or a title.</param>
    /// <param name="separator">Between cells.</param>
    public static bool BeginTable(IEnumerable<Cell[]> rows, bool changesWidth, bool isSetOff, byte separator) =>
        rows.Any(row =>
            changesWidth
            || AreUnits(row)
            || row.Any(NamesTimeOrUnit)
            || (isSetOff && separator != ' ' && row.All(IsOneWord))
        );

    private static bool IsOneWord(Cell cell) => !cell.Text.Contains(' ', StringComparison.Ordinal);

    private static bool NamesTimeOrUnit(Cell cell) =>
        TimeName().IsMatch(cell.Text) || Unit.InHeading(cell.Text).Unit is not null;

    [GeneratedRegex(@"^(t|millis|(\w+[ _])?(time|zeit|timestamp))$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();
}
