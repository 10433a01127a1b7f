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
    private const int MostInOverview = 1000;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/api/devices", () => Read(AllDevices))
            .WithSummary("Every device with its latest report, the most urgent first.");
        routes
            .MapGet("/api/fleet", (string? search) => Read(session => Fleet(session, search ?? "")))
            .WithSummary("The 100 most urgent devices whose ids, names or places contain the search text.");
        routes
            .MapGet("/api/overview", (string? search, int most = FleetPageSize) =>
                Read(session => Overview(session, search ?? "", most))
            )
            .WithSummary("The same in brief, and up to 1,000 of them.");
        routes
            .MapGet("/api/trends", () => Read(session => MarkTable.Outlines(session, MostInOverview)))
            .WithSummary("By id, how the damage of the 1,000 most urgent devices has grown in the last weeks.");
        routes
            .MapGet("/api/ids", () => Read(DeviceTable.Places))
            .WithSummary("Every id that holds a place, also those that have never sent a report.");
        routes
            .MapGet("/api/alarms", (string? device, int most = int.MaxValue) => Alarms(device).Take(most))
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

    private FleetView<DeviceView> Fleet(Session session, string search) =>
        Fleet(session, Devices(session, search, FleetPageSize));

    private FleetView<PartSummary> Overview(Session session, string search, int most)
    {
        var rows = DeviceTable.MostUrgent(session, search, Math.Clamp(most, 0, MostInOverview));
        return Fleet(session, rows.ConvertAll(row => PartSummary.Of(row, station)));
    }

    private FleetView<T> Fleet<T>(Session session, List<T> devices) =>
        new(
            Total: DeviceTable.CountReported(session),
            PlacesLeft: Math.Max(0, station.Options.MostDevices - DeviceTable.CountPlaces(session)),
            ActiveAlarms: AlarmTable.CountActive(session),
            Problems: station.Problems().Select(problem => problem.Text),
            devices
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
