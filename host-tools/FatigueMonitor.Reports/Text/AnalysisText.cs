using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Reports.Text;

/// <summary>The result of analysing a recording, as lines for a terminal.</summary>
public static class AnalysisText
{
    /// <param name="path">The recording's.</param>
    /// <param name="report">What was counted.</param>
    /// <param name="repeat">How many times the file was played.</param>
    public static IEnumerable<string> Lines(string path, Report report, int repeat)
    {
        string frames =
            $"{report.Frames:N0} frames{(report.SkippedFrames > 0 ? $", {report.SkippedFrames:N0} skipped" : "")}";
        string duration = Figures.Duration(report.RunningSeconds());
        string heading = $"{path}: {frames}, at {Figures.Rate(report)} ({duration}), in {report.Source!.Unit}";
        return report.Points.SelectMany(point => Lines(point, repeat).Prepend("")).Prepend(heading);
    }

    /// <summary>All but the reader's own warnings.</summary>
    public static IEnumerable<string> Cautions(Report report) =>
        report
            .Points.SelectMany(point => point.Source!.Assumptions.Concat(point.Source.Cautions))
            .Concat(WarningText.Of(report));

    private static IEnumerable<string> Lines(PointReport point, int repeat)
    {
        var source = point.Source!;
        string name = point.Name is { Length: > 0 } ? $"{point.Name}: " : "";
        string columns = $"{string.Join(", ", source.Columns)} {source.ReadAs}".TrimEnd();
        yield return $"{name}{PointDescription.Of(source.Point)}; from columns {columns}";
        foreach (string column in source.ColumnsRead)
            yield return $"  {column}.";

        yield return "";
        yield return Row("model", "damage", "closed", $"life to a damage of {point.Limit}");
        foreach (var model in point.Models())
        {
            string life =
                Life(RemainingLife.InRepeats(point, model), repeat, point.Cycles)
                + (model == point.Model ? Figures.Governs : "");
            yield return Row(
                model.Name,
                Figures.Damage(point.Damage[model]),
                Figures.Damage(point.ClosedDamage[model]),
                life
            );
        }

        if (point.PriorDamage > 0)
            yield return $"  {Figures.Prior(point)}";

        yield return $"  {Figures.Cycles(point)}";
        if (source.EquivalentRange is { } equivalent)
            yield return $"  {Figures.Equivalent(equivalent)}";

        foreach (string line in EventText.Lines(point))
            yield return line;
    }

    private static string Row(string model, string damage, string closed, string life) =>
        $"  {model, -7}{damage, -12}{closed, -12}{life}";

    private static string Life(double repeats, int filesInRepeat, double cycles) =>
        repeats switch
        {
            0 => "none: the prior damage has reached the limit",
            double.PositiveInfinity => "unlimited",
            _ => $"{Figures.Life(repeats * filesInRepeat)} times the file, or {Figures.Life(repeats * cycles)} cycles",
        };
}
