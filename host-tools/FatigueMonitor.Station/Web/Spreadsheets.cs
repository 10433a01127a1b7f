using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Web;

internal static class Spreadsheets
{
    public static string History(IEnumerable<HistoryEntry> history, Report report) =>
        Table("time,series,ledger,runningSeconds,point,cycles,model,damage", history.SelectMany(Rows), report);

    public static string Matrix(IEnumerable<MatrixCell> cells, Report report) =>
        Table("point,rangeFrom,rangeTo,mean,cycles,hullDamage", cells.Select(cell => (cell.Point, Row(cell))), report);

    private static IEnumerable<(int Point, string Cells)> Rows(HistoryEntry entry)
    {
        string time = $"{entry.Time.UtcDateTime:yyyy-MM-ddTHH:mm:ss.fffZ}";
        string when = $"{time},{entry.Series},{PointTable.Text(entry.Ledger)},{entry.Seconds}";
        return from point in entry.Points.Index()
            from damage in point.Item.Damage
            let totals = $"{point.Item.Cycles},{PointTable.Text(damage.Key.Name)},{damage.Value}"
            select (point.Index + 1, $"{when},{point.Index + 1},{totals}");
    }

    private static string Row(MatrixCell cell) =>
        $"{cell.Point},{cell.RangeFrom:G12},{cell.RangeTo:G12},{cell.Mean:G12},{cell.Cycles},{cell.HullDamage}";

    private static string Table(string header, IEnumerable<(int Point, string Cells)> rows, Report report) =>
        string.Concat(PointTable.Lines(header, rows, report).Select(line => line + "\r\n"));
}
