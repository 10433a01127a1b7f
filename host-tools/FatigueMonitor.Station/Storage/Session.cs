using System.Data.Common;

namespace FatigueMonitor.Station.Storage;

/// <summary>One open connection. Values reach SQL only as the parameters @p0, @p1 and so on.</summary>
internal sealed class Session(DbConnection connection) : IDisposable
{
    private readonly Dictionary<string, DbCommand> _commands = [];
    private DbTransaction? _transaction;

    /// <summary>Until <see cref="Commit"/>, disposing of the session undoes everything.</summary>
    public Session Begin()
    {
        _transaction = connection.BeginTransaction();
        return this;
    }

    public void Commit() => _transaction!.Commit();

    public int Execute(string sql, params object?[] values) => Command(sql, values).ExecuteNonQuery();

    public long Number(string sql, params object?[] values) => Query(sql, row => row.GetInt64(0), values).Single();

    public List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] values)
    {
        using var reader = Command(sql, values).ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
            rows.Add(read(reader));

        return rows;
    }

    public void Dispose()
    {
        foreach (var command in _commands.Values)
            command.Dispose();

        connection.Dispose();
    }

    private DbCommand Command(string sql, object?[] values)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            _commands[sql] = command = connection.CreateCommand();
            (command.CommandText, command.Transaction) = (sql, _transaction);
        }

        command.Parameters.Clear();
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"p{index}", value ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
