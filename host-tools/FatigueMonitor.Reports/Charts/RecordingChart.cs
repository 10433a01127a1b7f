using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Html;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Charts;

/// <summary>A whole recording with its events, above the damage that it has done.</summary>
internal static class RecordingChart
{
    private const int MarkedEvents = 8;

    public static Picture Of(PointReport point, bool isRateAssumed)
    {
        var (envelope, curve) = (point.Source!.Envelope!, point.Source.DamageOverTime);
        double last = Math.Max(curve[^1].Seconds, 1e-6);
        var (unit, seconds) = last switch
        {
            > 172_800 => ("days", 86_400),
            > 7200 => ("hours", 3600),
            > 300 => ("minutes", 60),
            _ => ("seconds", 1),
        };
        var rounded = Axis.Linear(isRateAssumed ? $"{unit}, at the assumed rate" : unit, 0, last / seconds);
        var time = rounded with
        {
            High = last / seconds,
            Ticks = [.. rounded.Ticks.Where(tick => tick.Value <= last / seconds)],
        };

        var readings = Axis.Linear(
            envelope.Unit,
            envelope.Steps.Min(step => step.Lowest.Min()),
            envelope.Steps.Max(step => step.Highest.Max())
        );
        double Percent(double damage) => 100 * (point.PriorDamage + damage) / point.Limit;
        var used = Axis.Linear("% of the limit", Percent(0), Percent(curve.Max(at => at.Damage)), steps: 3);
        var frame = new Frame(ReportPage.Width, 180)
        {
            Left = Math.Max(Chart.MarginOf(readings), Chart.MarginOf(used)),
        };

        var bare = time with { Title = "", Ticks = [.. time.Ticks.Select(tick => (tick.Value, ""))] };
        var upper = new Chart("The recording", bare, readings, frame with { Top = 18, Bottom = 10 });
        var columns = Plots.GaugeInks.Take(envelope.Steps[0].Lowest.Length).Index().ToList();
        foreach (var (column, ink) in columns)
        {
            upper.Line(
                envelope.Steps.SelectMany(step =>
                    new[]
                    {
                        (step.Seconds / seconds, step.Lowest[column]),
                        (step.Seconds / seconds, step.Highest[column]),
                    }
                ),
                ink,
                width: 0.6
            );
        }

        foreach (var loop in point.Detail!.Events.Take(MarkedEvents))
            upper.Mark(loop.Seconds / seconds, "◆", Ink.Orange, EventText.Tip(loop, point));

        var lower = new Chart("Damage over time", time, used, frame with { Height = 130 });
        lower.Line(
            [(0, Percent(0)), .. curve.Select(at => (at.Seconds / seconds, Percent(at.Damage)))],
            Ink.Blue,
            width: 2.5
        );

        string[] colours = ["blue", "orange", "grey"];
        string names = string.Join(
            ", ",
            point.Source.Columns.Zip(colours, (column, colour) => $"{column} is {colour}")
        );
        return new Picture(Chart.Sheet([upper, lower], columns: 1), $"{names}; ◆ one of the most damaging loops.");
    }
}
