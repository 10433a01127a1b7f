using System.Globalization;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Benchmarks.Instructions;

namespace FatigueMonitor.Benchmarks.RealTime;

/// <summary>realtime FILE|WORKLOAD|all --rate HZ --speed INSTRUCTIONS --seconds N [--profile]</summary>
internal static class RealTimeCommand
{
    private static readonly string[] Flags = ["--rate", "--speed", "--seconds"];

    public static JsonObject Run(string[] arguments)
    {
        var words = arguments.Where(word => word != "--profile").ToList();
        double rate = Take(words, "--rate", 100),
            speed = Take(words, "--speed", 100_000),
            seconds = Take(words, "--seconds", 60_000 / rate);
        if (words is not [string file])
        {
            string flags = string.Join(", ", Flags);
            throw new InputException(
                $"Give one file, a workload or 'all', and only the flags {flags}, --profile and --json."
            );
        }

        ConverterRates.Require(rate);
        if (file == "all")
            return SpeedTable.Measure(speed, rate);

        var (report, profile) = TimedRun.Of(Workloads.Microstrain(file), rate, speed, seconds);
        return arguments.Contains("--profile") ? InstructionReport.ByMethod(profile, seconds * rate) : report;
    }

    private static double Take(List<string> words, string flag, double usual)
    {
        int at = words.IndexOf(flag);
        if (at < 0)
            return usual;

        string given = words.ElementAtOrDefault(at + 1) ?? "";
        if (
            !double.TryParse(given, CultureInfo.InvariantCulture, out double value)
            || !(value > 0)
            || !double.IsFinite(value)
        )
        {
            throw new InputException($"{flag} needs a number above 0, not '{given}'.");
        }

        words.RemoveRange(at, 2);
        return value;
    }
}
