using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Notices;

/// <summary>The notices that wait for one target. Claiming one keeps other stations from sending it too.</summary>
internal sealed class Outbox(Session session, string target, long now)
{
    public const long RetryMilliseconds = 15_000;

    private const long KeptMilliseconds = 7 * 24 * 3_600_000L;

    /// <summary>Age alone is not enough to give one up, since the clock may be wrong.</summary>
    private const int LeastAttempts = 20;

    /// <summary>One that is due later than a retry was put off before the clock was set back.</summary>
    private const string IsDue = "(due_at <= @now OR due_at > @now + 2 * @RetryMilliseconds)";

    public static long Count(Session session) => session.Number("SELECT COUNT(*) FROM outbox");

    /// <summary>The notices for a target that the station no longer has.</summary>
    public static void DeleteOrphans(Session session, IEnumerable<string> targets, long now)
    {
        var stored = session.Query<string>("SELECT DISTINCT target FROM outbox");
        foreach (string target in stored.Except(targets))
        {
            session.Execute(
                "DELETE FROM outbox WHERE target = @target AND made_at < @now - @KeptMilliseconds",
                new
                {
                    target,
                    now,
                    KeptMilliseconds,
                }
            );
        }
    }

    public void Add(Notice notice)
    {
        const string Sql = """
            INSERT INTO outbox (id, target, device, body, made_at, due_at)
            VALUES (@Id, @target, @Device, @Body, @MadeAt, @MadeAt)
            """;
        session.Execute(
            Sql,
            new
            {
                target,
                notice.Id,
                notice.Device,
                notice.Body,
                notice.MadeAt,
            }
        );
    }

    public List<Notice> Due()
    {
        const string Sql = $"""
            SELECT id, device, body, made_at AS MadeAt FROM outbox WHERE target = @target AND {IsDue}
            ORDER BY due_at LIMIT 500
            """;
        return session.Query<Notice>(
            Sql,
            new
            {
                target,
                now,
                RetryMilliseconds,
            }
        );
    }

    public bool HasFailed() =>
        session.Query<string>("SELECT id FROM outbox WHERE target = @target AND attempts > 0 LIMIT 1", new { target })
            is [_];

    /// <summary>A notice that then fails has gone to the back, so that it cannot hold up the rest.</summary>
    public bool TryClaim(Notice notice)
    {
        const string Sql = $"""
            UPDATE outbox SET due_at = @now + @RetryMilliseconds, attempts = attempts + 1
            WHERE target = @target AND id = @Id AND {IsDue}
            """;
        return session.Execute(
                Sql,
                new
                {
                    target,
                    notice.Id,
                    now,
                    RetryMilliseconds,
                }
            ) > 0;
    }

    public void Delete(Notice notice) =>
        session.Execute("DELETE FROM outbox WHERE target = @target AND id = @Id", new { target, notice.Id });

    public void GiveUpOnOld()
    {
        const string Sql = """
            DELETE FROM outbox
            WHERE target = @target AND made_at < @now - @KeptMilliseconds AND attempts >= @LeastAttempts
            """;
        session.Execute(
            Sql,
            new
            {
                target,
                now,
                KeptMilliseconds,
                LeastAttempts,
            }
        );
    }
}
