using System.Data.Common;
using System.Net.Sockets;
using FatigueMonitor.Analysis;
using FatigueMonitor.Station.Health;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace FatigueMonitor.Station.Storage;

/// <summary>SQLite in a folder, or PostgreSQL, with its schema brought up to date.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "station.db";

    /// <summary>The work whose success ends the problem of a database that was down at the start.</summary>
    public const string Opening = "Opening the database";

    private const int SqliteFull = 13;
    private const int SqliteConstraint = 19;

    private readonly NpgsqlDataSource? _postgres;
    private readonly string _sqlite = "";
    private volatile bool _isPrepared;

    private Database(NpgsqlDataSource postgres) => _postgres = postgres;

    private Database(string path) =>
        _sqlite = new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path) }.ToString();

    public bool IsShared => _postgres is not null;

    /// <summary>Anything but a fault in the data, which trying again would not mend.</summary>
    public static bool IsOutage(Exception error) =>
        error is DbException or SocketException or IOException or TimeoutException
        && error
            is not (
                SqliteException { SqliteErrorCode: SqliteConstraint }
                or PostgresException { SqlState: ['2', '2' or '3', ..] }
            );

    public static bool IsLockTimeout(DbException error) => error.SqlState == PostgresErrorCodes.LockNotAvailable;

    public static Problem ProblemOf(Exception outage) =>
        new(Problem.Database, $"The database cannot be used, so reports are held back: {outage.Message.TrimEnd('.')}.");

    public static Database Open(string? folder, string? connection, bool mayCreate) =>
        Open(folder, connection, mayCreate, onDown: null);

    /// <summary>One that is not up yet, or is full, is prepared when it can be.</summary>
    public static Database OpenForStation(string? folder, string? connection, Problems problems) =>
        Open(folder, connection, mayCreate: true, error => problems.Set(Opening, ProblemOf(error)));

    public Session Connect()
    {
        if (!_isPrepared)
            PrepareLate();
        return ConnectAsItIs();
    }

    public Session ConnectAsItIs()
    {
        if (_postgres is not null)
            return new Session(_postgres.OpenConnection(), isShared: true);

        var connection = new SqliteConnection(_sqlite);
        connection.Open();
        var session = new Session(connection, isShared: false);

        // A commit must be on the disk before its messages are acknowledged.
        session.Execute("PRAGMA synchronous = FULL");
        return session;
    }

    /// <summary>
    /// Moves SQLite's log into its main file, so that a copy of that alone lacks only the last minute.
    /// </summary>
    public void Settle()
    {
        using var session = IsShared ? null : ConnectAsItIs();
        session?.Execute("PRAGMA wal_checkpoint(PASSIVE)");
    }

    public T Read<T>(Func<Session, T> read)
    {
        using var session = Connect();
        return read(session);
    }

    public void Dispose()
    {
        _postgres?.Dispose();
        using var connection = new SqliteConnection(_sqlite);
        SqliteConnection.ClearPool(connection);
    }

    private static Database Open(string? folder, string? connection, bool mayCreate, Action<Exception>? onDown)
    {
        if (folder is not null && connection is not null)
            throw new InputException("Both --data and --database are given. Choose one.");

        var database = connection is null
            ? InFolder(folder ?? StationOptions.DefaultData, mayCreate)
            : new Database(PostgresSource.Create(connection));
        try
        {
            Schema.Prepare(database, mayCreate);
            database._isPrepared = true;
        }
        catch (Exception error) when (onDown is not null && MayPass(error))
        {
            onDown(error);
        }
        catch (Exception error) when (IsOutage(error))
        {
            database.Dispose();
            string what = database.IsShared
                ? "that PostgreSQL is running, and --database"
                : $"{FileName} in the --data folder";
            throw new IOException($"The database cannot be used: {error.Message.TrimEnd('.')}. Check {what}.", error);
        }

        return database;
    }

    /// <summary>Unlike a wrong password or a wrong name.</summary>
    private static bool MayPass(Exception error) =>
        error
            is SocketException
                or TimeoutException
                or NpgsqlException { IsTransient: true }
                or SqliteException { SqliteErrorCode: SqliteFull };

    private void PrepareLate()
    {
        try
        {
            Schema.Prepare(this, mayChange: true);
            _isPrepared = true;
        }
        catch (InputException refusal)
        {
            throw new IOException(refusal.Message, refusal);
        }
    }

    private static Database InFolder(string folder, bool mayCreate)
    {
        string path = Path.Combine(folder, FileName);
        if (folder.Length == 0 || File.Exists(folder) || (!mayCreate && !File.Exists(path)))
        {
            const string Advice = "Give --data the folder that fatigue serve keeps its history in.";
            throw new InputException($"'{folder}' is not a station's folder. {Advice}");
        }

        Directory.CreateDirectory(folder);
        return new Database(path);
    }
}
