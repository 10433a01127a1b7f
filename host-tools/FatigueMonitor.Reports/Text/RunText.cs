using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Reports.Text;

/// <summary>A device's runs in words.</summary>
public static class RunText
{
    public static IEnumerable<string> Table(IReadOnlyList<Run> runs)
    {
        string[] header = ["run", "name", "state", "started, UTC", "running time", "cycles", "damage"];
        List<string[]> rows = [header, .. runs.Select(Row)];
        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length) + 2)];
        var lines = rows.Select(row => string.Concat(row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
        return FailureSums.Of(runs) is { } sums ? [.. lines, "", Describe(sums)] : lines;
    }

    public static string Describe(Run run)
    {
        string name = run.Name is null ? $"Run {run.Number}" : $"Run {run.Number}, {run.Name},";
        if (run.MostDamaged() is not { } point || run.EndedAt is not { } end)
            return $"{name} is running.";

        string where = run.Points.Count > 1 && point.Name is not null ? $" at {point.Name}" : "";
        string sum = run.Outcome == RunOutcome.Cracked ? "The damage sum at failure" : "Its damage";
        return $"{name} ended on {end.UtcDateTime:yyyy-MM-dd HH:mm} "
            + $"UTC ({run.State()}) after {point.Cycles:N0} cycles. "
            + $"{sum} is {Figures.Damage(point.Damage)} by {point.Model}{where}.";
    }

    private static string Describe(FailureSums sums) =>
        sums.Specimens == 1
            ? $"The damage sum at failure is {Figures.Damage(sums.Least)} by {sums.Model}, from one specimen."
            : $"The damage sum at failure is from {Figures.Damage(sums.Least)} "
                + $"to {Figures.Damage(sums.Most)} by {sums.Model}, "
                + $"with a geometric mean of {Figures.Damage(sums.GeometricMean)}, from {sums.Specimens} specimens.";

    private static string[] Row(Run run)
    {
        var point = run.MostDamaged();
        return
        [
            $"{run.Number}",
            run.Name ?? "",
            run.State(),
            $"{run.StartedAt.UtcDateTime:yyyy-MM-dd HH:mm}",
            Figures.Duration(run.Seconds),
            $"{point?.Cycles:N0}",
            point is null ? "" : $"{Figures.Damage(point.Damage)} by {point.Model}",
        ];
    }
}
