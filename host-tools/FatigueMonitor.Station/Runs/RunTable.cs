using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Runs;

/// <summary>
/// What is known of each series beyond its history: its name, its outcome, and all that it ended with.
/// </summary>
internal static class RunTable
{
    private const string OfRun = "device = @device AND series = @series";

    /// <summary>
    /// Of runs that nobody has named or judged, only the latest so many keep more than their history.
    /// </summary>
    private const int MostUnnamed = 100;

    public static List<Label> Labels(Session session, string device) =>
        session.Query<Label>("SELECT series, name, outcome, summary FROM runs WHERE device = @device", new { device });

    /// <summary>Null for a run that has not ended, or that ended before runs were kept.</summary>
    public static Ending? EndingOf(Session session, string device, long series)
    {
        const string Sql = $"SELECT report, detail, trends, history FROM runs WHERE {OfRun} AND report IS NOT NULL";
        return session.Query<Ending>(Sql, new { device, series }).SingleOrDefault();
    }

    /// <summary>What is null stays as it is.</summary>
    public static void SetLabel(Session session, string device, long series, string? name, RunOutcome? outcome)
    {
        const string Sql =
            $"UPDATE runs SET name = COALESCE(@name, name), outcome = COALESCE(@word, outcome) WHERE {OfRun}";
        Add(session, device, series);
        session.Execute(
            Sql,
            new
            {
                device,
                series,
                name,
                word = outcome?.ToString(),
            }
        );
    }

    /// <summary>For when the next ledger's detail comes before its first report.</summary>
    public static void KeepDetail(Session session, string device, long series, string detail)
    {
        Add(session, device, series);
        session.Execute(
            $"UPDATE runs SET detail = @detail WHERE {OfRun} AND report IS NULL",
            new
            {
                device,
                series,
                detail,
            }
        );
    }

    public static void End(Session session, string device, Run summary, Ending ending)
    {
        const string Sql = $"""
            UPDATE runs SET summary = @json, report = @Report, detail = COALESCE(@Detail, detail),
                trends = @Trends, history = @History
            WHERE {OfRun}
            """;
        const string DeleteOldest = """
            DELETE FROM runs WHERE device = @device AND name IS NULL AND outcome IS NULL AND series <= @oldest
            """;
        long series = summary.Number;
        string json = StoredJson.Write(summary);
        Add(session, device, series);
        session.Execute(
            Sql,
            new
            {
                device,
                series,
                json,
                ending.Report,
                ending.Detail,
                ending.Trends,
                ending.History,
            }
        );
        session.Execute(DeleteOldest, new { device, oldest = series - MostUnnamed });
    }

    public static void Delete(Session session, string device) =>
        session.Execute("DELETE FROM runs WHERE device = @device", new { device });

    private static void Add(Session session, string device, long series) =>
        session.Execute(
            "INSERT INTO runs (device, series) VALUES (@device, @series) ON CONFLICT DO NOTHING",
            new { device, series }
        );

    /// <summary>The summary is a <see cref="Run"/> as JSON, once it has ended.</summary>
    public sealed record Label(long Series, string? Name, string? Outcome, string? Summary);

    /// <summary>All as JSON.</summary>
    public sealed record Ending(string Report, string? Detail, string Trends, string History);
}
