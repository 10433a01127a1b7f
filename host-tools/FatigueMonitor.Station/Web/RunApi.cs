using System.Text;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Html;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace FatigueMonitor.Station.Web;

/// <summary>The routes under /api/devices/{id}/runs.</summary>
internal sealed class RunApi(RunningStation station, IEndpointRouteBuilder routes)
{
    private const string Runs = "/api/devices/{id}/runs";
    private const string ReportPolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";
    private const string NoOutcome = "Give an outcome: cracked, run-out or stopped.";

    public void Map()
    {
        routes
            .MapGet(Runs, (string id) => Read(id, book => Results.Ok(List(book.All()))))
            .WithSummary("A device's runs, oldest first, and the damage at which its specimens cracked.")
            .Produces<RunList>()
            .Produces(StatusCodes.Status404NotFound);
        Changes(
            routes.MapPost($"{Runs}/end", EndAsync),
            "Ends the present run with an outcome, and keeps it as it stands."
        );
        Changes(
            routes.MapPost(Runs, StartAsync),
            "Resets the device and names its next run. The present one must have ended."
        );
        Changes(routes.MapPatch($"{Runs}/{{number:long}}", Label), "Corrects a run's name or outcome.");

        Get("/history", "A run's totals over time.", (book, run) => Results.Ok(OwnHistory(book, run)))
            .Produces<List<HistoryEntry>>();
        Get("/matrix", "A run's cycle matrix.", Matrix).Produces<List<MatrixCell>>();
        Get("/events", "A run's most damaging loops, the worst first.", (book, run) =>
                Results.Ok(book.RecordOf(run).Events.Select(EventView.Of))
            )
            .Produces<List<EventView>>();
        routes
            .MapGet($"{Runs}/{{number:long}}/strains", Strains)
            .WithSummary("The strains around the event with this point and these seconds, if a host counted it.")
            .Produces<StrainTrace>()
            .Produces(StatusCodes.Status404NotFound);
        routes
            .MapGet($"{Runs}/{{number:long}}/report", Report)
            .WithSummary("A run's printable report.")
            .Produces<string>(contentType: "text/html")
            .Produces(StatusCodes.Status404NotFound);
    }

    private static RunList List(List<Run> runs) => new(runs, FailureSums.Of(runs));

    private static void Changes(RouteHandlerBuilder route, string summary) =>
        route
            .WithSummary(summary)
            .Produces<Run>()
            .Produces(StatusCodes.Status404NotFound)
            .Produces<string>(StatusCodes.Status409Conflict, "text/plain");

    private static IReadOnlyList<HistoryEntry> OwnHistory(RunBook book, Run run) =>
        book.RecordOf(run).History.CurrentRun.Entries;

    private static IResult Matrix(RunBook book, Run run) =>
        MatrixCell.Of([.. book.RecordOf(run).Report.Points.Select(point => point.Detail)]) is { } cells
            ? Results.Ok(cells)
            : Results.NotFound();

    private RouteHandlerBuilder Get(string path, string summary, Func<RunBook, Run, IResult> answer) =>
        routes
            .MapGet($"{Runs}/{{number:long}}{path}", (string id, long number) => Read(id, number, answer))
            .WithSummary(summary)
            .Produces(StatusCodes.Status404NotFound);

    private IResult Strains(string id, long number, int point, double seconds) =>
        Read(id, number, (book, run) =>
            book.StrainsOf(run, point, seconds) is { } strains ? Results.Ok(strains) : Results.NotFound()
        );

    private IResult Report(string id, long number, HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = ReportPolicy;
        return Read(id, number, (book, run) =>
            Results.Text(DeviceReport.Html(book.WholeRecordOf(run), null, null), "text/html", Encoding.UTF8)
        );
    }

    private Task<IResult> EndAsync(string id, RunRequest request) =>
        ChangeAsync(id, control => control.EndAsync(request.Outcome ?? throw new RunRefusal(NoOutcome)));

    private Task<IResult> StartAsync(string id, RunRequest request) =>
        ChangeAsync(id, control => control.StartAsync(request.Name));

    private async Task<IResult> Label(string id, long number, RunRequest request) =>
        Read(id, number, (_, _) => Results.Empty) is NotFound missing
            ? missing
            : await ChangeAsync(id, control => Task.FromResult(control.Label(number, request.Name, request.Outcome)));

    private async Task<IResult> ChangeAsync(string id, Func<RunControl, Task<Run>> change)
    {
        if (station.Database.Read(session => DeviceTable.Find(session, id)) is null)
            return Results.NotFound();

        try
        {
            return Results.Ok(await change(new RunControl(station, id)));
        }
        catch (RunRefusal refusal)
        {
            return Results.Text(refusal.Message, statusCode: StatusCodes.Status409Conflict);
        }
    }

    private IResult Read(string id, long number, Func<RunBook, Run, IResult> answer) =>
        Read(id, book =>
            book.All().Find(run => run.Number == number) is { } run ? answer(book, run) : Results.NotFound()
        );

    private IResult Read(string id, Func<RunBook, IResult> answer) =>
        station.Database.Read(session =>
            DeviceTable.Find(session, id) is { } row ? answer(new RunBook(session, row)) : Results.NotFound()
        );
}
