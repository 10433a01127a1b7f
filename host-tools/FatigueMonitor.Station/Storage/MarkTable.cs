using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Station.Web;

namespace FatigueMonitor.Station.Storage;

/// <summary>
/// The samples that a device's rate windows slide along. They are too many to store with each report.
/// </summary>
internal static class MarkTable
{
    public static List<DamageTrend> Slide(Session session, string id, List<DamageTrend> trends, RateWindows windows)
    {
        const string Put = """
            INSERT INTO marks (device, outline, marks) VALUES (@id, @outline, @json)
            ON CONFLICT (device) DO UPDATE SET outline = excluded.outline, marks = excluded.marks
            """;
        var rows = session.Query<string>("SELECT marks FROM marks WHERE device = @id", new { id });
        var kept = rows is [var stored] ? StoredJson.Read<List<DamageSample[]>>(stored) : [];
        var slid = trends.Select((trend, point) => windows.Slide(trend, kept.ElementAtOrDefault(point))).ToList();
        var (worst, marks) = slid.MaxBy(point => point.Trend.Damage / point.Trend.Limit);
        session.Execute(
            Put,
            new
            {
                id,
                outline = StoredJson.Write(TrendOutline.Of(worst, marks)),
                json = StoredJson.Write(slid.Select(point => point.Marks)),
            }
        );
        return slid.ConvertAll(point => point.Trend);
    }

    /// <summary>Of the most urgent devices, by id.</summary>
    public static Dictionary<string, RawJson> Outlines(Session session, int most)
    {
        const string Sql =
            "SELECT id, outline FROM devices JOIN marks ON device = id ORDER BY urgency DESC, id LIMIT @most";
        return session
            .Query<(string Id, string Json)>(Sql, new { most })
            .ToDictionary(row => row.Id, row => new RawJson(row.Json));
    }

    public static void Delete(Session session, string id) =>
        session.Execute("DELETE FROM marks WHERE device = @id", new { id });
}
