using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Station.Storage;

/// <summary>Entries are totals, so keeping only the last of a span loses resolution and no damage.</summary>
internal static class HistoryTable
{
    private const long Minute = 60_000;
    private const long Hour = 60 * Minute;
    private const long Day = 24 * Hour;

    private static readonly (long Age, long Spacing)[] Tiers =
    [
        (Hour, Minute),
        (Day, Hour),
        (30 * Day, Day),
        (730 * Day, 30 * Day),
    ];

    public static void Add(Session session, string id, HistoryEntry entry)
    {
        const string Sql = """
            INSERT INTO history (device, at, series, entry) VALUES (@id, @at, @Series, @json) ON CONFLICT DO NOTHING
            """;
        long at = entry.Time.ToUnixTimeMilliseconds();
        session.Execute(
            Sql,
            new
            {
                id,
                at,
                entry.Series,
                json = StoredJson.Write(entry),
            }
        );
    }

    public static DamageHistory Read(Session session, string id, DeviceState state)
    {
        const string Sql = "SELECT entry FROM history WHERE device = @id AND at < @LatestAt ORDER BY at";
        var earlier = session.Query<string>(Sql, new { id, state.LatestAt });
        return new DamageHistory([.. earlier.Select(StoredJson.Read<HistoryEntry>), state.Latest!]);
    }

    /// <summary>Of each series, oldest first.</summary>
    public static List<Span> Spans(Session session, string id)
    {
        const string Sql = """
            SELECT series, MIN(at) AS FirstAt, MAX(at) AS LastAt FROM history
            WHERE device = @id GROUP BY series ORDER BY series
            """;
        return session.Query<Span>(Sql, new { id });
    }

    public static HistoryEntry At(Session session, string id, long at) =>
        StoredJson.Read<HistoryEntry>(
            session.Query<string>("SELECT entry FROM history WHERE device = @id AND at = @at", new { id, at })[0]
        );

    /// <summary>Each series keeps its last entry.</summary>
    public static void Thin(Session session, string id, long now)
    {
        const string Sql = """
            DELETE FROM history WHERE device = @id AND at < @before AND at NOT IN (
              SELECT MAX(at) FROM history WHERE device = @id AND at < @before GROUP BY series, at / @spacing)
            """;
        foreach (var (age, spacing) in Tiers)
        {
            session.Execute(
                Sql,
                new
                {
                    id,
                    before = now - age,
                    spacing,
                }
            );
        }
    }

    public static void Delete(Session session, string id) =>
        session.Execute("DELETE FROM history WHERE device = @id", new { id });

    public sealed record Span(long Series, long FirstAt, long LastAt);
}
