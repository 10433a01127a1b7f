using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Text;

/// <summary>When the damage was done, for the terminal and for a report.</summary>
internal static class EventText
{
    private const int BarWidth = 30;

    public static string[] Header { get; } = ["at", "damage", "of all counted", "stress range"];

    public static string[] Row(LoopEvent loop, string when, double countedDamage)
    {
        double percent = Math.Min(100, 100 * loop.Damage / Math.Max(countedDamage, double.Epsilon));
        string share = percent < 0.1 ? "under 0.1 %" : $"{percent:0.0} %";
        return [when, Figures.Damage(loop.Damage), share, loop.RangeMPa is { } mpa ? $"{mpa:N0} MPa" : ""];
    }

    /// <summary>For its mark on a chart.</summary>
    public static string Tip(LoopEvent loop, PointReport point) =>
        $"A loop{(loop.RangeMPa is { } mpa ? $" of {mpa:N0} MPa" : "")} "
        + $"used {Figures.Percent(loop.Damage / point.Limit)} of the limit.";

    public static IEnumerable<string[]> Rows(PointReport point) =>
        point.Detail!.Events.Select(loop => Row(loop, Moment(loop.Seconds), point.CountedDamage(point.Model)));

    public static IEnumerable<string> Lines(PointReport point)
    {
        if (point.Detail!.Events.Count == 0)
            yield break;

        yield return "";
        yield return $"  The most damaging loops by {point.Model}, timed from the start to their peak:";
        foreach (string[] row in Rows(point).Prepend(Header))
            yield return $"  {row[0], 12}  {row[1], -12}{row[2], -16}{row[3]}";

        yield return "";
        yield return "  Damage over time. A bar shows what was added since the line above:";
        foreach (string line in CurveLines(point.Source!.DamageOverTime))
            yield return line;
    }

    /// <summary>In seconds, as a file's time column has it.</summary>
    public static string Moment(double seconds) => $"{seconds:#,0.00##} s";

    private static IEnumerable<string> CurveLines(IReadOnlyList<DamageAt> curve)
    {
        double[] added =
        [
            .. curve.Select((at, index) => Math.Max(0, at.Damage - (index == 0 ? 0 : curve[index - 1].Damage))),
        ];
        double most = Math.Max(added.Max(), double.Epsilon);
        string Bar(double damage) => new('█', (int)Math.Round(BarWidth * (damage / most)));
        return curve.Zip(added, (at, more) =>
            $"  {Moment(at.Seconds), 12}  {Figures.Damage(at.Damage), -12}{Bar(more)}".TrimEnd()
        );
    }
}
