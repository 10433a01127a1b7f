using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

/// <summary>
/// A "long" table has one column of values, and another that says whose each is. It is no one signal.
/// </summary>
internal static partial class StackedSignals
{
    private const int MostSignals = 64,
        FewestRows = 6;

    public static void Refuse(IReadOnlyList<Column> columns, List<Cell[]> rows)
    {
        if (rows.Count < FewestRows || columns.Count < 2)
            return;

        string[] TextsOf(Column column) => [.. rows.Select(row => row.ElementAtOrDefault(column.Index).Text ?? "")];
        var roles = new ColumnRoles(columns, 1);
        bool sharesTimes = roles.TimeOf(columns[^1]) is { } time && 2 * Changes(TextsOf(time)) <= rows.Count;
        foreach (var column in columns.Where(column => column.Kind is CellKind.Text or CellKind.Number))
        {
            bool isNamedAsKey = KeyName().IsMatch(column.Heading);
            if (!isNamedAsKey && !(sharesTimes && column.Kind == CellKind.Text))
                continue;

            string[] keys = TextsOf(column);
            string[] distinct = [.. keys.Distinct()];
            bool takeTurns = 10 * Changes(keys) >= 9 * (keys.Length - 1);
            bool isKey =
                column.Kind == CellKind.Text
                    ? isNamedAsKey || takeTurns
                    : takeTurns && sharesTimes && distinct.All(key => key.All(char.IsDigit));
            if (isKey && distinct.Length is > 1 and <= MostSignals && 2 * distinct.Length <= keys.Length)
                throw TextErrors.Stacked(column, distinct);
        }
    }

    private static int Changes(string[] texts) => texts.Zip(texts.Skip(1)).Count(pair => pair.First != pair.Second);

    [GeneratedRegex(
        "^_?(gau?ge|channel|chan|ch|sensor|signal|tag|variable|field|kanal|messstelle)[ _]?(id|name|no|nr|number)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KeyName();
}
