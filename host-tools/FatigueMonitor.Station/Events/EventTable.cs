using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Events;

/// <summary>The events of each series. It has those that the device has since dropped from its own list.</summary>
internal static class EventTable
{
    private const string OfPoint = "device = @Device AND series = @Series AND point = @Point";

    private const string Columns = """
        device, series, point, seconds, at, is_dated AS IsDated, listed_under AS ListedUnder, model, damage,
        CAST(COALESCE(range_mpa, -1) AS DOUBLE PRECISION) AS RangeMPa
        """;

    /// <summary>The most damaging first.</summary>
    public static List<EventRow> Of(Session session, string device, long series)
    {
        const string Sql =
            $"SELECT {Columns} FROM events WHERE device = @device AND series = @series ORDER BY damage DESC, at";
        return session.Query<EventRow>(Sql, new { device, series });
    }

    public static StrainTrace? Strains(Session session, EventRow row) => Read<StrainTrace>(session, "strains", row);

    public static double[][]? Loop(Session session, EventRow row) => Read<double[][]>(session, "loop", row);

    public static void SetLoop(Session session, EventRow row, double[][] loop) =>
        session.Execute(
            $"UPDATE events SET loop = @json WHERE {OfPoint} AND seconds = @Seconds",
            new
            {
                row.Device,
                row.Series,
                row.Point,
                row.Seconds,
                json = StoredJson.Write(loop),
            }
        );

    public static void Put(Session session, EventRow row)
    {
        const string Sql = """
            INSERT INTO events (device, series, point, seconds, at, is_dated, listed_under, model, damage, range_mpa)
            VALUES (@Device, @Series, @Point, @Seconds, @At, @IsDated, @ListedUnder, @Model, @Damage,
                NULLIF(@RangeMPa, -1))
            ON CONFLICT (device, series, point, seconds) DO UPDATE
            SET listed_under = excluded.listed_under, model = excluded.model,
                damage = excluded.damage, range_mpa = excluded.range_mpa
            """;
        session.Execute(Sql, row);
    }

    /// <summary>Gives false if there is no such event.</summary>
    public static bool TrySetStrains(Session session, long series, TraceMessage trace)
    {
        var values = new
        {
            Device = trace.DeviceId,
            Series = series,
            trace.Point,
            trace.Seconds,
            json = StoredJson.Write(trace.Strains),
        };
        return session.Execute($"UPDATE events SET strains = @json WHERE {OfPoint} AND seconds = @Seconds", values) > 0;
    }

    /// <summary>Those that were dated after a moment, by a clock that was ahead.</summary>
    public static void MoveBack(Session session, string device, long after, long shift) =>
        session.Execute(
            "UPDATE events SET at = at - @shift WHERE device = @device AND at > @after",
            new
            {
                device,
                after,
                shift,
            }
        );

    public static void Delete(Session session, EventRow row) =>
        session.Execute($"DELETE FROM events WHERE {OfPoint} AND seconds = @Seconds", row);

    public static void Delete(Session session, string device) =>
        session.Execute("DELETE FROM events WHERE device = @device", new { device });

    private static T? Read<T>(Session session, string column, EventRow row)
        where T : class =>
        session.Query<string?>($"SELECT {column} FROM events WHERE {OfPoint} AND seconds = @Seconds", row) is [{ } json]
            ? StoredJson.Read<T>(json)
            : null;
}
