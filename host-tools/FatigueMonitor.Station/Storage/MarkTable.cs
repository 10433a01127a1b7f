using FatigueMonitor.Reports.Forecasts;

namespace FatigueMonitor.Station.Storage;

/// <summary>
/// The samples that a device's rate windows slide along. They are too many to store with each report.
/// </summary>
internal static class MarkTable
{
    public static List<DamageTrend> Slide(Session session, string id, List<DamageTrend> trends, RateWindows windows)
    {
        const string Put = """
            INSERT INTO marks (device, marks) VALUES (@id, @json)
            ON CONFLICT (device) DO UPDATE SET marks = excluded.marks
            """;
        var rows = session.Query<string>("SELECT marks FROM marks WHERE device = @id", new { id });
        var kept = rows is [var stored] ? StoredJson.Read<List<DamageSample[]>>(stored) : [];
        var slid = trends.Select((trend, point) => windows.Slide(trend, kept.ElementAtOrDefault(point))).ToList();
        session.Execute(Put, new { id, json = StoredJson.Write(slid.Select(point => point.Marks)) });
        return slid.ConvertAll(point => point.Trend);
    }

    public static void Delete(Session session, string id) =>
        session.Execute("DELETE FROM marks WHERE device = @id", new { id });
}
