using FatigueMonitor.Analysis;
using FatigueMonitor.Station.Parts;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FatigueMonitor.Station.Web;

/// <summary>The routes by which people tell the station about a device's part.</summary>
internal sealed class PartApi(RunningStation station)
{
    private const string NoAnswer = "Give samePart as true or false.";

    public void Map(IEndpointRouteBuilder routes)
    {
        Changes(
                routes.MapPut("/api/devices/{id}/part", (string id, Part part) =>
                    Change(id, control => control.Describe(part))
                )
            )
            .WithSummary("Sets a part's name, place, notes and thresholds. What is left out is removed.");
        Changes(routes.MapPost("/api/devices/{id}/ledger", Answer))
            .WithSummary("Says whether a lost or replaced ledger's damage is still the part's.")
            .Produces<string>(StatusCodes.Status409Conflict, "text/plain");
    }

    private static RouteHandlerBuilder Changes(RouteHandlerBuilder route) =>
        route.Produces<DeviceView>().Produces(StatusCodes.Status404NotFound);

    private IResult Answer(string id, LedgerAnswer answer) =>
        Change(id, control => control.Answer(answer.SamePart ?? throw new InputException(NoAnswer)));

    private IResult Change(string id, Func<PartControl, DeviceRow?> change)
    {
        try
        {
            return change(new PartControl(station, id)) is { } row
                ? Results.Ok(DeviceView.Of(row, station))
                : Results.NotFound();
        }
        catch (Exception refusal) when (refusal is InputException or RunRefusal)
        {
            int status = refusal is RunRefusal ? StatusCodes.Status409Conflict : StatusCodes.Status400BadRequest;
            return Results.Text(refusal.Message, statusCode: status);
        }
    }

    private sealed record LedgerAnswer(bool? SamePart = null);
}
