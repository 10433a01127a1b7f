using System.Globalization;
using FatigueMonitor.Reports.Forecasts;

namespace FatigueMonitor.Reports.Charts;

/// <summary>Divides time, in Unix seconds, into round steps of one time zone.</summary>
internal sealed class Calendar(TimeSpan offset)
{
    private const double Day = RateWindows.Day;
    private const double Month = 30.44 * Day;

    private static readonly double[] TickSteps =
    [
        1,
        5,
        15,
        60,
        300,
        900,
        3600,
        3 * 3600,
        6 * 3600,
        12 * 3600,
        Day,
        2 * Day,
        7 * Day,
        14 * Day,
        Month,
        2 * Month,
        3 * Month,
        6 * Month,
        12 * Month,
        24 * Month,
        60 * Month,
        120 * Month,
    ];

    private static readonly (double Seconds, string Name)[] BarSteps =
    [
        (1, "second"),
        (10, "10 seconds"),
        (60, "minute"),
        (3600, "hour"),
        (Day, "day"),
        (7 * Day, "week"),
        (Month, "month"),
        (12 * Month, "year"),
    ];

    public string Zone => offset == TimeSpan.Zero ? "UTC" : $"UTC{offset.TotalHours:+0.##;−0.##}";

    public static double SecondsOf(DateTimeOffset time) => time.ToUnixTimeMilliseconds() / 1e3;

    public string Text(double seconds, string format = "yyyy-MM-dd HH:mm") =>
        At(seconds).ToString(format, CultureInfo.InvariantCulture);

    public Axis Axis(double from, double to, int mostTicks)
    {
        double step = TickSteps.FirstOrDefault(
            one => (to - from) / one <= mostTicks,
            Math.Ceiling((to - from) / mostTicks / TickSteps[^1]) * TickSteps[^1]
        );
        string format = step switch
        {
            >= 12 * Month => "yyyy",
            >= Month => "yyyy-MM",
            >= Day => "d MMM",
            >= 60 => "HH:mm",
            _ => "HH:mm:ss",
        };
        string Label(double tick) => Text(tick, step < Day && At(tick).TimeOfDay == TimeSpan.Zero ? "d MMM" : format);

        var ticks = Edges(from, to, step).Where(tick => tick >= from && tick <= to);
        return new Axis("", from, to, [.. ticks.Select(tick => (tick, Label(tick)))]);
    }

    /// <summary>The shortest unit of which no more than so many cover a span, and where each begins and ends.</summary>
    public (string Unit, List<(double From, double To)> Bars) Bars(double from, double to, int most)
    {
        var (step, unit) = BarSteps.FirstOrDefault(one => (to - from) / one.Seconds <= most, BarSteps[^1]);
        var edges = Edges(from, to, step);
        return (unit, [.. edges.Zip(edges.Skip(1))]);
    }

    private DateTimeOffset At(double seconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds((long)(1000 * seconds)).ToOffset(offset);

    /// <summary>From the last one up to the start, to the first one from the end on.</summary>
    private List<double> Edges(double from, double to, double step)
    {
        // Weeks begin on a Monday, and 1970 began on a Thursday.
        double shift = offset.TotalSeconds + (step >= 7 * Day ? 3 * Day : 0);
        int months = (int)Math.Round(step / Month);
        int firstMonth = ((12 * At(from).Year) + At(from).Month - 1) / Math.Max(1, months) * months;
        double OfMonth(int month) => SecondsOf(new DateTimeOffset(month / 12, (month % 12) + 1, 1, 0, 0, 0, offset));
        double Edge(int index) =>
            step >= Month
                ? OfMonth(firstMonth + (index * months))
                : ((Math.Floor((from + shift) / step) + index) * step) - shift;

        List<double> edges = [Edge(0)];
        while (edges[^1] < to)
            edges.Add(Edge(edges.Count));
        return edges;
    }
}
