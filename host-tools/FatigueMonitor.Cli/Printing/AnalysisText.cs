using System.Text.Json.Nodes;
using FatigueMonitor.Station.Messages;

namespace FatigueMonitor.Cli.Printing;

/// <summary>The result of analyze, for people.</summary>
internal static class AnalysisText
{
    public static void Print(Terminal terminal, string path, JsonObject result, Report report, int repeat)
    {
        string skipped = report.SkippedFrames > 0 ? $", {report.SkippedFrames:N0} skipped" : "";
        terminal.Print($"{path}: {report.Frames:N0} frames{skipped}, at {Figures.Rate(report.Rate!.Value, (bool)result["rateIsAssumed"]!)} ({Figures.Duration(report.RunningSeconds())}), in {result["unit"]}");
        foreach (var (point, input) in report.Points.Zip(result["points"]!.AsArray()))
        {
            terminal.Print("");
            terminal.Print($"{((string?)input!["name"] is { Length: > 0 } name ? $"{name}: " : "")}{input["description"]}; from columns {string.Join(", ", input["columns"]!.AsArray())}");
            terminal.Print($"  {"model",-7}{"damage",-12}{"closed",-12}life to a damage of {point.Limit}");
            foreach (var (model, damage) in point.Damage)
            {
                string life = damage == 0 ? "unlimited" : $"{Figures.Life(repeat * point.Limit / damage)} times the file";
                terminal.Print($"  {model,-7}{Figures.Damage(damage),-12}{Figures.Damage(point.ClosedDamage[model]),-12}{life}");
            }

            terminal.Print($"  {Figures.Cycles(point)}");
        }
    }
}
