using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Alarms;

/// <summary>
/// Each change to an alarm is queued for its targets in the same transaction, so that a crash loses no notice.
/// </summary>
internal sealed class AlarmTable(IEnumerable<string> targets, Func<string> dashboardUrl)
{
    private const int KeptPerDevice = 1000;

    private const string All = """
        SELECT id, device, kind, message, raised_at AS RaisedAt, cleared_at AS ClearedAt, acknowledged_at AS SeenAt
        FROM alarms
        """;

    public static long CountActive(Session session) =>
        session.Number("SELECT COUNT(*) FROM alarms WHERE cleared_at IS NULL");

    /// <summary>Those that are active or not yet acknowledged.</summary>
    public static List<Alarm> Open(Session session)
    {
        const string Sql = $"""
            {All} WHERE cleared_at IS NULL OR acknowledged_at IS NULL
            ORDER BY (cleared_at IS NULL) DESC, (acknowledged_at IS NULL) DESC, raised_at DESC LIMIT 1000
            """;
        return Select(session, Sql, null);
    }

    /// <summary>One device's, in any state.</summary>
    public static List<Alarm> Of(Session session, string device)
    {
        const string Sql = $"{All} WHERE device = @device ORDER BY (cleared_at IS NULL) DESC, raised_at DESC";
        return Setup.IsValidId(device) ? Select(session, Sql, new { device }) : [];
    }

    public static void Delete(Session session, string device) =>
        session.Execute("DELETE FROM alarms WHERE device = @device", new { device });

    public string Raise(Session session, string device, AlarmKind kind, string message, DeviceState state, long now)
    {
        const string Insert = """
            INSERT INTO alarms (id, device, kind, message, raised_at) VALUES (@id, @device, @name, @message, @now)
            """;
        const string DeleteOldest = """
            DELETE FROM alarms WHERE device = @device AND cleared_at IS NOT NULL AND id NOT IN (
              SELECT id FROM alarms WHERE device = @device ORDER BY raised_at DESC LIMIT @KeptPerDevice)
            """;
        string id = Guid.CreateVersion7().ToString("N");
        string name = kind.Word();
        session.Execute(
            Insert,
            new
            {
                id,
                device,
                name,
                message,
                now,
            }
        );
        session.Execute(DeleteOldest, new { device, KeptPerDevice });
        Announce(session, id, NoticeBody.Raised, state, now);
        return id;
    }

    public void Clear(Session session, string id, DeviceState state, long now)
    {
        session.Execute("UPDATE alarms SET cleared_at = @now WHERE id = @id", new { id, now });
        Announce(session, id, NoticeBody.Cleared, state, now);
    }

    public Alarm? Acknowledge(Session session, string id, long now)
    {
        const string Sql = "UPDATE alarms SET acknowledged_at = @now WHERE id = @id AND acknowledged_at IS NULL";
        if (session.Execute(Sql, new { id, now }) > 0)
            Announce(session, id, NoticeBody.Acknowledged, null, now);

        return Find(session, id);
    }

    private static Alarm? Find(Session session, string id) =>
        Select(session, $"{All} WHERE id = @id", new { id }).SingleOrDefault();

    private static List<Alarm> Select(Session session, string sql, object? parameters) =>
        session.Query<Row>(sql, parameters).ConvertAll(row => row.ToAlarm());

    private void Announce(Session session, string id, string change, DeviceState? state, long now)
    {
        if (Find(session, id) is not { } alarm)
            return;

        state ??= DeviceTable.Find(session, alarm.Device)?.State ?? new DeviceState();
        var body = new NoticeBody(change, alarm)
        {
            Part = state.Part,
            Figures = NoticeFigures.Of(state),
            Link = $"{dashboardUrl()}/?device={alarm.Device}",
        };
        foreach (string target in targets)
            new Outbox(session, target, now).Add(Notice.Of(body, now));
    }

    private sealed record Row(
        string Id,
        string Device,
        string Kind,
        string Message,
        long RaisedAt,
        long? ClearedAt,
        long? SeenAt
    )
    {
        public Alarm ToAlarm()
        {
            var kind = Enum.Parse<AlarmKind>(Kind, ignoreCase: true);
            return new Alarm(Id, Device, kind, Message, Time(RaisedAt)!.Value, Time(ClearedAt), Time(SeenAt));
        }

        private static DateTimeOffset? Time(long? at) =>
            at is null ? null : DateTimeOffset.FromUnixTimeMilliseconds(at.Value);
    }
}
