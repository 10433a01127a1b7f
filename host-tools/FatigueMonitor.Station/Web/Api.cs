using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FatigueMonitor.Station.Web;

/// <summary>Every answer but the raw strains comes from the database, so any station of a fleet can give it.</summary>
internal sealed class Api(RunningStation station)
{
    private const int FleetPageSize = 100;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/api/devices", () => Read(AllDevices))
            .WithSummary("Every device with its latest report, the most urgent first.");
        routes
            .MapGet("/api/fleet", (string? search) => Read(session => Fleet(session, search ?? "")))
            .WithSummary("The 100 most urgent devices whose ids, names or places contain the search text.");
        routes
            .MapGet("/api/ids", () => Read(DeviceTable.Places))
            .WithSummary("Every id that holds a place, also those that have never sent a report.");
        routes
            .MapGet("/api/alarms", (string? device) => Alarms(device))
            .WithSummary("Active and unacknowledged alarms, or all of one device's.");
        routes
            .MapPost("/api/alarms/{id:guid}/acknowledge", Acknowledge)
            .Produces<Alarm>()
            .WithSummary("Records that somebody has seen an alarm.");
        routes
            .MapGet("/metrics", () => Read(session => Metrics.Write(station, session)))
            .WithSummary("Prometheus metrics.");
    }

    private T Read<T>(Func<Session, T> read) => station.Database.Read(read);

    private List<DeviceView> AllDevices(Session session) => Devices(session, "", int.MaxValue);

    private List<DeviceView> Devices(Session session, string search, int most) =>
        DeviceTable.MostUrgent(session, search, most).ConvertAll(row => DeviceView.Of(row, station));

    private FleetView Fleet(Session session, string search) =>
        new(
            Total: DeviceTable.CountReported(session),
            PlacesLeft: Math.Max(0, station.Options.MostDevices - DeviceTable.CountPlaces(session)),
            ActiveAlarms: AlarmTable.CountActive(session),
            Problems: station.Problems().Select(problem => problem.Text),
            Devices: Devices(session, search, FleetPageSize)
        );

    private List<Alarm> Alarms(string? device) =>
        Read(session => device is null ? AlarmTable.Open(session) : AlarmTable.Of(session, device));

    private IResult Acknowledge(Guid id)
    {
        using var session = station.Database.Connect();
        var alarm = station.Alarms.Acknowledge(session.Begin(), id.ToString("N"), station.Now);
        session.Commit();
        return alarm is null ? Results.NotFound() : Results.Ok(alarm);
    }
}
