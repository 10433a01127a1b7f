using FatigueMonitor.Analysis;
using FatigueMonitor.Reports.Text;
using Microsoft.Data.Sqlite;

namespace FatigueMonitor.Station.Storage;

/// <summary>
/// A station's whole store as one SQLite file, from either kind of database and into either.
/// The station may be running.
/// </summary>
public static class StationBackup
{
    /// <summary>Notices that were waiting then are not sent again.</summary>
    private static readonly string[] Tables =
    [
        "devices",
        "details",
        "history",
        "marks",
        "changes",
        "alarms",
        "events",
        "runs",
        "subscribers",
    ];

    /// <summary>Gives the number of devices in it.</summary>
    public static long Write(string? dataFolder, string? connection, string path)
    {
        using var database = Database.Open(dataFolder, connection, mayCreate: false);
        return Write(database, path);
    }

    /// <summary>
    /// Gives the number of devices restored, where any that they replaced have been saved, and warnings.
    /// </summary>
    public static (long Devices, string? Replaced, List<string> Warnings) Restore(
        string path,
        string? dataFolder,
        string? connection,
        bool mayReplace
    )
    {
        using var scratch = new Scratch(Path.GetTempPath());
        using var backup = OpenCopy(path, scratch);
        using var database = Database.Open(dataFolder, connection, mayCreate: true);

        string? replaced = null;
        if (database.Read(DeviceTable.CountReported) is > 0 and var present)
        {
            if (!mayReplace)
            {
                throw new InputException(
                    $"The station has {present} devices already. Add --replace; they are then saved first."
                );
            }

            string folder = database.IsShared
                ? Path.GetDirectoryName(Path.GetFullPath(path))!
                : dataFolder ?? StationOptions.DefaultData;
            replaced = Path.Combine(folder, $"before-restore-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}.db");
            Write(database, replaced);
        }

        using var from = backup.Connect();
        using var to = database.Connect().Begin();
        if (database.IsShared)
            to.Execute("SET LOCAL lock_timeout = '20s'; LOCK TABLE devices IN EXCLUSIVE MODE");
        var warnings = LostCarries(to, from).ToList();
        Copy(from, to, Tables);

        // Their next reports come first.
        long soon = TimeProvider.System.NowMilliseconds() + 60_000;
        to.Execute("UPDATE devices SET silent_at = @soon WHERE silent_at < @soon", new { soon });
        to.Commit();
        return (DeviceTable.CountReported(from), replaced, warnings);
    }

    /// <summary>
    /// A device's next report makes up for the time since the backup, but not for what only the station knew.
    /// </summary>
    private static IEnumerable<string> LostCarries(Session present, Session backup) =>
        from row in DeviceTable.MostUrgent(present, "", int.MaxValue)
        let carried = row.State.OwnUsed - row.State.CountedUsed
        let earlier = DeviceTable.Find(backup, row.Id)?.State
        where carried > 0 && earlier?.Carry?.From != row.State.Carry!.From
        select $"{row.Id} was known to have used {Figures.Percent(row.State.OwnUsed)} of its limit, "
            + "which neither its ledger nor the backup shows. Give its job a priorDamage to make up for that.";

    private static long Write(Database database, string path)
    {
        if (Path.Exists(path))
            throw new InputException($"{path} exists already. Choose another name, so that no backup is lost.");
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
            throw new InputException($"The folder of {path} does not exist. Make it, or name another.");

        // It gets its name only when it is whole.
        using var scratch = new Scratch(folder);
        using (var from = database.Connect())
        {
            if (database.IsShared)
                CopyShared(from, scratch);
            else
                from.Execute("VACUUM INTO @File", new { scratch.File });
        }

        long devices;
        using (var copy = Database.Open(scratch.Folder, null, mayCreate: false))
            devices = copy.Read(DeviceTable.CountReported);
        using (var file = File.OpenHandle(scratch.File, access: FileAccess.Write))
            RandomAccess.FlushToDisk(file);
        File.Move(scratch.File, path);
        return devices;
    }

    /// <summary>One snapshot, however long it takes. An older schema has fewer tables and columns.</summary>
    private static void CopyShared(Session from, Scratch scratch)
    {
        from.Begin();
        from.Execute(
            "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET LOCAL idle_in_transaction_session_timeout = 0"
        );
        var present = from.Query<string>("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()");

        using var copy = Database.Open(scratch.Folder, null, mayCreate: true);
        using var to = copy.Connect().Begin();
        Copy(from, to, Tables.Intersect(present));
        to.Commit();
        to.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
    }

    /// <summary>The backup itself is never changed, though it may need migrating.</summary>
    private static Database OpenCopy(string path, Scratch scratch)
    {
        if (!File.Exists(path))
            throw new InputException($"{path} does not exist. Check the path.");

        try
        {
            var settings = new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            };
            var connection = new SqliteConnection(settings.ToString());
            using var original = new Session(connection, isShared: false);
            connection.Open();
            if (original.Query<string>("PRAGMA integrity_check") is not ["ok"] || Schema.VersionOf(original) < 1)
                throw NotABackup(path, "it is damaged");
            original.Execute("VACUUM INTO @File", new { scratch.File });
        }
        catch (SqliteException error)
        {
            throw NotABackup(path, error.Message.TrimEnd('.'));
        }

        return Database.Open(scratch.Folder, null, mayCreate: true);
    }

    private static InputException NotABackup(string path, string cause) =>
        new($"{path} is not a whole backup ({cause}). Use a file written by fatigue station backup.");

    private static void Copy(Session from, Session to, IEnumerable<string> tables)
    {
        foreach (string table in tables)
        {
            var known = to.ColumnsOf(table);
            var columns = from.ColumnsOf(table).Intersect(known).ToList();
            string names = string.Join(", ", columns);
            to.Execute($"DELETE FROM {table}");
            foreach (var rows in from.Rows($"SELECT {names} FROM {table}").Chunk(100))
            {
                var values = rows.Select(
                    (_, row) => $"({string.Join(", ", columns.Select((_, column) => $"@v{row}_{column}"))})"
                );
                var parameters = rows.SelectMany(
                    (cells, row) => cells.Select((cell, column) => KeyValuePair.Create($"v{row}_{column}", cell))
                );
                to.Execute(
                    $"INSERT INTO {table} ({names}) VALUES {string.Join(", ", values)}",
                    parameters.ToDictionary()
                );
            }
        }
    }

    /// <summary>A folder for one database, which is deleted afterwards.</summary>
    private sealed class Scratch(string parent) : IDisposable
    {
        public string Folder { get; } =
            Directory.CreateDirectory(Path.Combine(parent, $".fatigue-{Guid.NewGuid():N}")).FullName;

        public string File => Path.Combine(Folder, Database.FileName);

        public void Dispose() => Directory.Delete(Folder, recursive: true);
    }
}
