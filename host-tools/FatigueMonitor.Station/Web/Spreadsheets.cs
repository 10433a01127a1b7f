using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Web;

internal static class Spreadsheets
{
    public static string History(IEnumerable<HistoryEntry> history, List<string?> names) =>
        Table("time,series,ledger,runningSeconds,point,cycles,model,damage", history.SelectMany(Rows), names);

    public static string Matrix(IEnumerable<MatrixCell> cells, List<string?> names) =>
        Table("point,rangeFrom,rangeTo,mean,cycles,hullDamage", cells.Select(cell => (cell.Point, Row(cell))), names);

    private static IEnumerable<(int Point, string Cells)> Rows(HistoryEntry entry)
    {
        string when =
            $"{entry.Time.UtcDateTime:yyyy-MM-ddTHH:mm:ss.fffZ},{entry.Series},{Text(entry.Ledger)},{entry.Seconds}";
        return from point in entry.Points.Index()
            from damage in point.Item.Damage
            let totals = $"{point.Item.Cycles},{Text(damage.Key.Name)},{damage.Value}"
            select (point.Index + 1, $"{when},{point.Index + 1},{totals}");
    }

    private static string Row(MatrixCell cell) =>
        $"{cell.Point},{cell.RangeFrom:G12},{cell.RangeTo:G12},{cell.Mean:G12},{cell.Cycles},{cell.HullDamage}";

    /// <summary>Where the points have names, those are a last column.</summary>
    private static string Table(string header, IEnumerable<(int Point, string Cells)> rows, List<string?> names)
    {
        bool hasNames = names.Exists(name => name is not null);
        string Name(int point) => hasNames ? $",{Text(names.ElementAtOrDefault(point - 1) ?? "")}" : "";
        var lines = rows.Select(row => row.Cells + Name(row.Point)).Prepend(hasNames ? $"{header},name" : header);
        return string.Concat(lines.Select(line => line + "\r\n"));
    }

    /// <summary>An apostrophe keeps a spreadsheet from running outside text as a formula.</summary>
    private static string Text(string text) =>
        text.All(char.IsAsciiLetterOrDigit) ? text : $"\"'{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
