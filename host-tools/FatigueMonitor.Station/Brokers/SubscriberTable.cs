using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Brokers;

/// <summary>The embedded broker's persistent subscribers, and the notices that each has missed.</summary>
internal static class SubscriberTable
{
    private const int MostSubscriptions = 1000;
    private const int MostMissed = 1000;

    public static List<Subscription> All(Session session) =>
        session.Query<Subscription>("SELECT client, filter, owner FROM subscribers");

    public static void Add(Session session, Subscription subscription)
    {
        const string Sql = """
            INSERT INTO subscribers (client, filter, owner) VALUES (@Client, @Filter, @Owner) ON CONFLICT DO NOTHING
            """;
        if (session.Number("SELECT COUNT(*) FROM subscribers") < MostSubscriptions)
            session.Execute(Sql, subscription);
    }

    public static void Delete(Session session, string client, string filter) =>
        session.Execute("DELETE FROM subscribers WHERE client = @client AND filter = @filter", new { client, filter });

    public static void Delete(Session session, string client)
    {
        session.Execute("DELETE FROM subscribers WHERE client = @client", new { client });
        session.Execute("DELETE FROM missed WHERE client = @client", new { client });
    }

    public static void AddMissed(Session session, string client, Notice notice)
    {
        const string Insert = """
            INSERT INTO missed (client, id, device, body, made_at) VALUES (@client, @Id, @Device, @Body, @MadeAt)
            ON CONFLICT DO NOTHING
            """;
        const string DeleteOldest = """
            DELETE FROM missed WHERE client = @client AND id NOT IN (
                SELECT id FROM missed WHERE client = @client ORDER BY made_at DESC LIMIT @MostMissed)
            """;
        session.Execute(
            Insert,
            new
            {
                client,
                notice.Id,
                notice.Device,
                notice.Body,
                notice.MadeAt,
            }
        );
        session.Execute(DeleteOldest, new { client, MostMissed });
    }

    /// <summary>The oldest first.</summary>
    public static List<Notice> Missed(Session session, string client, int most)
    {
        const string Sql = """
            SELECT id, device, body, made_at AS MadeAt FROM missed WHERE client = @client ORDER BY made_at LIMIT @most
            """;
        return session.Query<Notice>(Sql, new { client, most });
    }

    public static void DeleteMissed(Session session, string client, Notice notice) =>
        session.Execute("DELETE FROM missed WHERE client = @client AND id = @Id", new { client, notice.Id });

    /// <summary>The owner is its user name, or empty on a broker without users.</summary>
    public sealed record Subscription(string Client, string Filter, string Owner);
}
