using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FatigueMonitor.Station.Web;

/// <summary>The station's own state, which is told without its database.</summary>
internal sealed class HealthApi(RunningStation station, AccessGuard guard)
{
    public const string Path = "/health";

    public void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/api/problems", () => station.Problems().Select(problem => problem.Text))
            .WithSummary("What is wrong with the station itself.");
        routes
            .MapGet(Path, Health)
            .WithSummary("200 while the station has no problem, and otherwise 503 with a line for each.")
            .WithDescription("With intake=true, only the database and the links count. The causes need the token.")
            .Produces<string>(contentType: "text/plain");
    }

    private IResult Health(HttpRequest request, bool intake = false)
    {
        var problems = station.Problems().Concat(TryDatabase()).DistinctBy(problem => problem.Key);
        bool mayKnow = guard.HasToken(request);
        string[] lines =
        [
            .. problems
                .Where(problem => problem.StopsIntake || !intake)
                .Select(problem => mayKnow ? problem.Text : $"A problem with the {problem.Subject}."),
        ];
        return lines is []
            ? Results.Text("ok")
            : Results.Text(string.Join('\n', lines), statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private Problem[] TryDatabase()
    {
        try
        {
            station.Database.Read(Schema.VersionOf);
            return [];
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            return [Database.ProblemOf(error)];
        }
    }
}
