using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Loads;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Station.Events;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FatigueMonitor.Station.Web;

/// <summary>
/// The dashboard's charts. They are drawn here, so that a slow link carries a picture and not years of totals.
/// </summary>
internal sealed class PictureApi(RunningStation station)
{
    private const string Pictures = "/api/devices/{id}/pictures";
    private const double LongestSpanSeconds = 200 * 365.25 * RateWindows.Day;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet($"{Pictures}/history", History)
            .WithSummary(
                "A point's damage over time, as SVG. "
                    + "The span and the end are in seconds, and the offset from UTC in minutes."
            )
            .Produces<HistoryPicture>();
        routes
            .MapGet($"{Pictures}/load", Load)
            .WithSummary("A point's spectrum, matrix and worst loop, as SVG.")
            .Produces<LoadView>();
        routes
            .MapGet($"{Pictures}/event", Event)
            .WithSummary("The loop of the event with this run, point and seconds, if it was once the worst.")
            .Produces<Picture>();
    }

    private static int Pixels(int width) => Math.Clamp(width, 260, 2400);

    private static double? Bounded(double? seconds) =>
        seconds is >= 0 and var value ? Math.Min(value, LongestSpanSeconds) : null;

    private IResult History(
        string id,
        int point = 1,
        int width = 800,
        double? span = null,
        double? end = null,
        int offset = 0,
        bool life = false
    ) => Read(id, point, (session, row) =>
        {
            var book = new RunBook(session, row);
            var view = new HistoryView(Pixels(width), TimeSpan.FromMinutes(Math.Clamp(offset, -840, 840)))
            {
                SpanSeconds = Bounded(span),
                End = Bounded(end),
                ShowsLife = life,
            };
            return HistoryChart.Of(new Timeline(book.RecordOf(book.All()[^1]), point - 1), view);
        });

    private IResult Load(string id, int point = 1, int width = 500, bool byCount = false) =>
        Read(id, point, (session, row) =>
        {
            var record = new RunRecords(session, row).Latest();
            var shown = record.Report.Points[point - 1];
            string? description = record.DescriptionOf(point - 1);
            return new LoadView(
                description,
                Rule.Of(shown.Model, description),
                LoadPictures.Of(shown, Pixels(width), byCount)
            );
        });

    private IResult Event(string id, long run, int point, double seconds, int width = 500) =>
        Read(id, point, (session, row) => LoadPictures.LoopOf(
                EventTable.Loop(
                    session,
                    new EventRow
                    {
                        Device = id,
                        Series = run,
                        Point = point - 1,
                        Seconds = seconds,
                    }
                ),
                Pixels(width)
            ));

    private IResult Read(string id, int point, Func<Session, DeviceRow, object?> draw) =>
        station.Database.Read(session =>
            DeviceTable.Find(session, id) is { } row
            && point >= 1
            && point <= row.State.Trends.Count
            && draw(session, row) is { } picture
                ? Results.Ok(picture)
                : Results.NotFound()
        );

    private sealed record LoadView(string? Description, string Rule, LoadPictures Pictures);
}
