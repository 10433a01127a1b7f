using FatigueMonitor.Analysis;

namespace FatigueMonitor.Station.Storage;

/// <summary>The database's version, and the scripts in Migrations that raise it.</summary>
internal static class Schema
{
    public const int Version = 3;
    public const int VersionWithRuns = 2;
    public const int VersionWithParts = 3;

    public static long VersionOf(Session session) => session.Number("SELECT COALESCE(MAX(version), 0) FROM migrations");

    /// <summary>Brings a database up to date; or, for a reader, checks that it can be read as it is.</summary>
    public static void Prepare(Database database, bool mayChange)
    {
        using var session = database.ConnectAsItIs();
        if (mayChange)
            Lock(session, database.IsShared);

        long version = VersionOf(session);
        if (version > Version || (!mayChange && version < 1))
            throw OtherVersion(version);

        while (mayChange && ++version <= Version)
        {
            using var script = new StreamReader(
                typeof(Schema).Assembly.GetManifestResourceStream($"migrations/{version}")!
            );
            session.Execute(script.ReadToEnd());
            session.Execute("INSERT INTO migrations (version) VALUES (@version)", new { version });
        }

        if (mayChange)
        {
            session.Commit();
            database.Settle();
        }
    }

    private static void Lock(Session session, bool isShared)
    {
        if (!isShared)
            session.Execute("PRAGMA journal_mode = WAL");

        session.Begin();
        if (isShared)
            session.Execute("SET LOCAL lock_timeout = '20s'; SELECT pg_advisory_xact_lock(hashtext('fatigue schema'))");

        session.Execute("CREATE TABLE IF NOT EXISTS migrations (version BIGINT PRIMARY KEY)");
    }

    private static InputException OtherVersion(long version) =>
        new($"The database has schema {version}, and this program uses {Version}. Run the latest fatigue serve on it.");
}
