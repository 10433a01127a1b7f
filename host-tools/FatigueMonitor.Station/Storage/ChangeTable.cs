using FatigueMonitor.Links.Messages;
using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Storage;

/// <summary>The changes of setup or zero that the station has seen in each series.</summary>
internal static class ChangeTable
{
    private const int MostKept = 200;

    public static void Add(Session session, string device, long series, long number, SetupChange change)
    {
        const string Insert = """
            INSERT INTO changes (device, series, number, change) VALUES (@device, @series, @number, @json)
            ON CONFLICT DO NOTHING
            """;
        const string DeleteOldest =
            "DELETE FROM changes WHERE device = @device AND series = @series AND number <= @last";
        session.Execute(
            Insert,
            new
            {
                device,
                series,
                number,
                json = StoredJson.Write(change),
            }
        );
        session.Execute(
            DeleteOldest,
            new
            {
                device,
                series,
                last = number - MostKept,
            }
        );
    }

    /// <summary>A report says that there was a change, and the detail after it says to what.</summary>
    public static void Describe(Session session, long series, DetailMessage detail)
    {
        const string Sql = """
            UPDATE changes SET description = @text
            WHERE device = @DeviceId AND series = @series AND number = @number AND description IS NULL
            """;
        if (
            long.TryParse(detail.ChangeCount, out long number)
            && detail.Description is { } text
            && !text.Contains('\0')
        )
        {
            session.Execute(
                Sql,
                new
                {
                    detail.DeviceId,
                    series,
                    number,
                    text,
                }
            );
        }
    }

    public static List<SetupChange> Of(Session session, string device) =>
        session
            .Query<Row>(
                "SELECT change, COALESCE(description, "
                    + "'') AS Text FROM changes WHERE device = @device ORDER BY series, number",
                new { device }
            )
            .ConvertAll(row =>
                StoredJson.Read<SetupChange>(row.Change) with
                {
                    Description = row.Text == "" ? null : row.Text,
                }
            );

    public static void Delete(Session session, string device) =>
        session.Execute("DELETE FROM changes WHERE device = @device", new { device });

    private sealed record Row
    {
        public required string Change { get; init; }

        public required string Text { get; init; }
    }
}
