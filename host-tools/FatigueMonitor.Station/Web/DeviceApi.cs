using System.Text;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Brokers;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Parts;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FatigueMonitor.Station.Web;

/// <summary>The routes under /api/devices/{id}.</summary>
internal sealed class DeviceApi(RunningStation station, IEndpointRouteBuilder routes)
{
    private const string Json = "application/json";
    private const string Csv = "text/csv";

    public void Map()
    {
        Get("", "One device.", (_, row) => Results.Ok(DeviceView.Of(row, station))).Produces<DeviceView>();
        Get("/part", "Its part's name, place, notes and thresholds.", (_, row) => Results.Ok(row.State.Part))
            .Produces<Part>();
        Get("/detail", "The latest detail message, or null.", Detail).Produces<RawJson>();
        Get("/strains", "The last frames in raw mode, or null.", (_, row) => Strains(row.Id)).Produces<RawJson>();
        routes
            .MapGet("/api/devices/{id}/trace", (string id, int point = 1) => Trace(id, point))
            .WithSummary("A point's latest strains wherever a computer has them, or null.")
            .Produces<StrainTrace>();
        Get("/report", "The present run's printable report.", (_, row) =>
                Results.Redirect($"runs/{row.State.Latest!.Series}/report")
            )
            .Produces(StatusCodes.Status302Found);
        Get("/history", "Totals over time.", History).Produces<List<HistoryEntry>>();
        Get("/history.csv", "Totals over time, as CSV.", HistoryAsCsv).Produces<string>(contentType: Csv);
        Get("/matrix", "The cycle matrix.", Matrix).Produces<List<MatrixCell>>();
        Get("/matrix.csv", "The cycle matrix, as CSV.", MatrixAsCsv).Produces<string>(contentType: Csv);
        Get("/events", "The present ledger's most damaging loops, the worst first.", Events)
            .Produces<List<EventView>>();
        routes
            .MapDelete("/api/devices/{id}", RemoveAsync)
            .WithSummary("Removes a device that is not live, with its history and alarms, for good.")
            .Produces(StatusCodes.Status204NoContent)
            .Produces(StatusCodes.Status404NotFound)
            .Produces<string>(StatusCodes.Status409Conflict, "text/plain");
    }

    private static IResult Detail(Session session, DeviceRow row) =>
        Results.Text(DeviceTable.Detail(session, row)?.Json.GetRawText() ?? "null", Json);

    private static IResult History(Session session, DeviceRow row) =>
        Results.Ok(HistoryTable.Read(session, row.Id, row.State).Entries);

    private static IResult HistoryAsCsv(Session session, DeviceRow row) =>
        Download(
            $"{row.Id}-history",
            Spreadsheets.History(HistoryTable.Read(session, row.Id, row.State).Entries, row.Report())
        );

    private static IResult Events(Session session, DeviceRow row) =>
        Results.Ok(EventTable.Of(session, row.Id, row.State.Latest!.Series).Select(one => EventView.Of(one.ToEvent())));

    private static IResult Matrix(Session session, DeviceRow row) =>
        Cells(session, row) is { } cells ? Results.Ok(cells) : Results.NotFound();

    private static IResult MatrixAsCsv(Session session, DeviceRow row) =>
        Cells(session, row) is { } cells
            ? Download($"{row.Id}-matrix", Spreadsheets.Matrix(cells, row.Report()))
            : Results.NotFound();

    private static List<MatrixCell>? Cells(Session session, DeviceRow row) =>
        DeviceTable.Detail(session, row) is { } detail ? MatrixCell.Of(detail.Points()) : null;

    private static IResult Download(string name, string text) =>
        Results.File(Encoding.UTF8.GetBytes(text), Csv, $"{name}.csv");

    private RouteHandlerBuilder Get(string path, string summary, Func<Session, DeviceRow, IResult> answer)
    {
        IResult Answer(string id)
        {
            using var session = station.Database.Connect();
            return DeviceTable.Find(session, id) is { } row ? answer(session, row) : Results.NotFound();
        }

        return routes
            .MapGet($"/api/devices/{{id}}{path}", (string id) => Answer(id))
            .WithSummary(summary)
            .Produces(StatusCodes.Status404NotFound);
    }

    private IResult Trace(string id, int point) =>
        station.Queue.Strains.TraceOf(id, point - 1) is { } trace ? Results.Ok(trace) : Results.Text("null", Json);

    private IResult Strains(string id)
    {
        if (station.Queue.Strains.Of(id) is not { } frames)
            return Results.Text("null", Json);

        var readings = frames.Microstrain.Select(value => double.IsNaN(value) ? (double?)null : value);
        return Results.Ok(new { frames.Rate, Microstrain = readings.Chunk(Engine.Gauges) });
    }

    private async Task<IResult> RemoveAsync(string id)
    {
        var removal = Setup.IsValidId(id) ? station.Ingestor.Remove(id, station.Now) : Removal.Unknown;
        if (removal == Removal.Unknown)
            return Results.NotFound();

        if (removal == Removal.StillLive)
        {
            return Results.Text(
                $"{id} is still reporting. Switch it off first.",
                statusCode: StatusCodes.Status409Conflict
            );
        }

        // What an outside broker retains is not the station's to delete.
        if (station.Broker is EmbeddedBroker broker)
            await broker.ForgetAsync(id);

        return Results.NoContent();
    }
}
