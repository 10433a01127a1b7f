using System.Text.Json;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Parts;

namespace FatigueMonitor.Station.Storage;

/// <summary>
/// Each device's state, latest report and latest detail. An id holds a place even before it has reported.
/// </summary>
internal static class DeviceTable
{
    private const string Reported = "SELECT id, state, report FROM devices WHERE report IS NOT NULL";

    public static long CountPlaces(Session session) => session.Number("SELECT COUNT(*) FROM devices");

    public static long CountReported(Session session) =>
        session.Number("SELECT COUNT(*) FROM devices WHERE report IS NOT NULL");

    public static List<string> Places(Session session) => session.Query<string>("SELECT id FROM devices ORDER BY id");

    public static List<string> ReportedIds(Session session) =>
        session.Query<string>("SELECT id FROM devices WHERE report IS NOT NULL ORDER BY id");

    /// <summary>
    /// Those whose silence alarm is due, and those heard in the future, before the clock was set back.
    /// </summary>
    public static List<Overdue> FindOverdue(Session session, long now)
    {
        const string Sql = """
            SELECT id, COALESCE(heard_at, silent_at) AS HeardAt FROM devices
            WHERE silent_at <= @now OR (silent_at IS NOT NULL AND heard_at > @now + 5000)
            """;
        return session.Query<Overdue>(Sql, new { now });
    }

    public static List<DeviceRow> WithDuplicates(Session session) =>
        Select(
            session,
            $"{Reported} AND id IN (SELECT device FROM alarms WHERE kind = 'duplicate' AND cleared_at IS NULL)",
            new { }
        );

    public static DeviceRow? LastOfLedger(Session session, string ledger) =>
        Select(session, $"{Reported} AND ledger = @ledger ORDER BY heard_at DESC LIMIT 1", new { ledger })
            .SingleOrDefault();

    public static DeviceRow? Find(Session session, string id) =>
        Setup.IsValidId(id) ? Select(session, $"{Reported} AND id = @id", new { id }).SingleOrDefault() : null;

    public static List<DeviceRow> MostUrgent(Session session, string search, int most)
    {
        const string Sql = $"""
            {Reported} AND LOWER(id) || ' ' || COALESCE(search_text, '') LIKE @pattern ESCAPE '!'
            ORDER BY urgency DESC, id LIMIT @most
            """;
        var escaped = search.ToLowerInvariant().Where(letter => letter != 0).Select(letter => $"!{letter}");
        return Select(session, Sql, new { pattern = $"%{string.Concat(escaped)}%", most });
    }

    /// <summary>Null for an id that holds no place.</summary>
    public static DeviceState? Lock(Session session, string id)
    {
        var states = session.Query<string>($"SELECT state FROM devices WHERE id = @id {session.ForUpdate}", new { id });
        return states is [var state] ? StoredJson.Read<DeviceState>(state) : null;
    }

    /// <summary>Without waiting for it. Only PostgreSQL locks single rows.</summary>
    public static bool IsLocked(Session session, string id)
    {
        const string Sql = "SELECT id FROM devices WHERE id = @id";
        return session.Query<string>($"{Sql} FOR UPDATE SKIP LOCKED", new { id }) is []
            && session.Query<string>(Sql, new { id }) is [_];
    }

    /// <summary>Gives 0 if another station was first.</summary>
    public static int AddPlace(Session session, string id) =>
        session.Execute("INSERT INTO devices (id, state) VALUES (@id, '{}') ON CONFLICT DO NOTHING", new { id });

    /// <summary>With no report, the stored one stays.</summary>
    public static void Update(Session session, string id, DeviceState state, long? silentAt, string? report)
    {
        const string Sql = """
            UPDATE devices SET urgency = @urgency, silent_at = @silentAt, heard_at = @HeardAt,
                state = @json, report = COALESCE(@report, report)
            WHERE id = @id
            """;
        session.Execute(
            Sql,
            new
            {
                id,
                urgency = state.Urgency(),
                silentAt,
                state.HeardAt,

                json = StoredJson.WriteBriefly(state),
                report,
            }
        );
    }

    /// <summary>It is indexed, so it is not written with every report.</summary>
    public static void SetLedger(Session session, string id, string ledger) =>
        session.Execute("UPDATE devices SET ledger = @ledger WHERE id = @id", new { id, ledger });

    public static void SetSearchText(Session session, string id, Part part)
    {
        string text = $"{part.Name} {part.Place}".ToLowerInvariant();
        session.Execute("UPDATE devices SET search_text = @text WHERE id = @id", new { id, text });
    }

    public static void SetState(Session session, string id, DeviceState state) =>
        session.Execute(
            "UPDATE devices SET state = @json WHERE id = @id",
            new { id, json = StoredJson.WriteBriefly(state) }
        );

    /// <summary>A matrix from another ledger would not belong to the totals beside it.</summary>
    public static DetailMessage? Detail(Session session, DeviceRow device) =>
        device.State.HasOwnDetail ? LatestDetail(session, device.Id) : null;

    public static DetailMessage? LatestDetail(Session session, string id)
    {
        var details = session.Query<string>("SELECT detail FROM details WHERE device = @id", new { id });
        return details is [var detail] ? new DetailMessage(id, JsonElement.Parse(detail)) : null;
    }

    public static void SetDetail(Session session, string id, string detail)
    {
        const string Sql = """
            INSERT INTO details (device, detail) VALUES (@id, @detail)
            ON CONFLICT (device) DO UPDATE SET detail = excluded.detail
            """;
        session.Execute(Sql, new { id, detail });
    }

    public static void Delete(Session session, string id)
    {
        session.Execute("DELETE FROM details WHERE device = @id", new { id });
        session.Execute("DELETE FROM devices WHERE id = @id", new { id });
    }

    private static List<DeviceRow> Select(Session session, string sql, object parameters) =>
        session
            .Query<Row>(sql, parameters)
            .ConvertAll(row => new DeviceRow(row.Id, StoredJson.Read<DeviceState>(row.State), row.Report));

    public sealed record Overdue
    {
        public required string Id { get; init; }

        public long HeardAt { get; init; }
    }

    private sealed record Row(string Id, string State, string Report);
}
