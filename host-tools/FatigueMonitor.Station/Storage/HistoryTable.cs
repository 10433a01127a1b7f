using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Station.Storage;

/// <summary>Entries are totals, so keeping only the last of a span loses resolution and no damage.</summary>
internal static class HistoryTable
{
    private const long Minute = 60_000;
    private const long Hour = 60 * Minute;
    private const long Day = 24 * Hour;

    /// <summary>
    /// Each tier also spares as many of the newest entries as the finer tiers hold.
    /// Otherwise a clock that is a year ahead would make all of them old.
    /// </summary>
    private static readonly (long Age, long Spacing, int Spared)[] Tiers =
    [
        (Hour, Minute, 720),
        (Day, Hour, 2100),
        (30 * Day, Day, 2800),
        (730 * Day, 30 * Day, 3500),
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
        const string LastSpared = "SELECT at FROM history WHERE device = @id ORDER BY at DESC LIMIT 1 OFFSET @spared";
        foreach (var (age, spacing, spared) in Tiers)
        {
            if (session.Query<long>(LastSpared, new { id, spared }) is [var at])
            {
                session.Execute(
                    Sql,
                    new
                    {
                        id,
                        before = Math.Min(now - age, at),
                        spacing,
                    }
                );
            }
        }
    }

    /// <summary>The times of the last entry up to a moment, and of the first after it.</summary>
    public static (long? Before, long? After) Around(Session session, string id, long at)
    {
        long? First(string sql) => session.Query<long>($"{sql} LIMIT 1", new { id, at }) is [var time] ? time : null;

        return (
            First("SELECT at FROM history WHERE device = @id AND at <= @at ORDER BY at DESC"),
            First("SELECT at FROM history WHERE device = @id AND at > @at ORDER BY at")
        );
    }

    public static List<HistoryEntry> TakeOutAfter(Session session, string id, long at) =>
        session
            .Query<string>("DELETE FROM history WHERE device = @id AND at > @at RETURNING entry", new { id, at })
            .ConvertAll(StoredJson.Read<HistoryEntry>);

    public static void Delete(Session session, string id) =>
        session.Execute("DELETE FROM history WHERE device = @id", new { id });

    public sealed record Span(long Series, long FirstAt, long LastAt);
}
