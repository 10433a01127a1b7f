using System.Data.Common;
using Dapper;

namespace FatigueMonitor.Station.Storage;

/// <summary>One open connection, and its transaction. Values reach SQL only as named parameters.</summary>
internal sealed class Session(DbConnection connection, bool isShared) : IDisposable
{
    private DbTransaction? _transaction;

    /// <summary>
    /// Ends a SELECT whose rows no other station may change until the commit. SQLite locks the whole file anyway.
    /// </summary>
    public string ForUpdate => isShared ? "FOR UPDATE" : "";

    /// <summary>Until <see cref="Commit"/>, disposing of the session undoes everything.</summary>
    public Session Begin()
    {
        _transaction = connection.BeginTransaction();

        // One station that freezes with rows locked must not stop the others.
        if (isShared)
            Execute("SET LOCAL lock_timeout = '3s'; SET LOCAL idle_in_transaction_session_timeout = '5s'");
        return this;
    }

    public void Commit()
    {
        _transaction!.Commit();
        _transaction = null;
    }

    public int Execute(string sql, object? parameters = null) => connection.Execute(sql, parameters, _transaction);

    public long Number(string sql) => connection.ExecuteScalar<long>(sql, transaction: _transaction);

    public List<T> Query<T>(string sql, object? parameters = null) =>
        connection.Query<T>(sql, parameters, _transaction).AsList();

    public List<string> ColumnsOf(string table)
    {
        using var reader = connection.ExecuteReader($"SELECT * FROM {table} LIMIT 0", transaction: _transaction);
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
    }

    /// <summary>One at a time, for tables that need not fit in memory.</summary>
    public IEnumerable<object?[]> Rows(string sql)
    {
        using var reader = connection.ExecuteReader(sql, transaction: _transaction);
        while (reader.Read())
        {
            yield return
            [
                .. Enumerable.Range(0, reader.FieldCount).Select(at => reader.IsDBNull(at) ? null : reader[at]),
            ];
        }
    }

    public void Dispose()
    {
        try
        {
            connection.Dispose();
        }
        catch (DbException)
        {
            // The server has ended it, and undone its transaction.
        }
    }
}
