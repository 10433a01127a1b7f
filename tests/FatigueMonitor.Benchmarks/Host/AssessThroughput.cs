using System.Globalization;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Benchmarks.Host;

/// <summary>`fatigue assess` with every model, on filtered noise with a mean and a wandering amplitude.</summary>
internal static class AssessThroughput
{
    /// <summary>The share of each value that the next one keeps.</summary>
    private const double Memory = 0.9;

    public static JsonArray Measure(int frames) =>
        [
            Measure("oneGauge", frames, columns: 1, deviation: 400, "--rosette", "0"),
            Measure("threeGauges", frames, columns: 3, deviation: 300),
            Measure("threeStresses", frames, columns: 3, deviation: 50, "--unit", "MPa"),
        ];

    private static JsonObject Measure(string load, int frames, int columns, double deviation, params string[] flags)
    {
        string path = Path.Combine(Path.GetTempPath(), $"fatigue-benchmark-{Guid.NewGuid():N}.csv");
        try
        {
            File.WriteAllLines(path, Noise(frames, columns, deviation));
            var run = FatigueProcess.MedianOf(1, ["assess", path, "--material", "S460N", "--fat", "90", .. flags]);
            return new JsonObject
            {
                ["load"] = load,
                ["frames"] = frames,
                ["seconds"] = Math.Round(run.Seconds, 1),
                ["processorSeconds"] = Math.Round(run.ProcessorSeconds, 1),
                ["peakMegabytes"] = run.PeakBytes >> 20,
            };
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static IEnumerable<string> Noise(int frames, int columns, double deviation)
    {
        var random = new Random(1);
        double[] levels = new double[columns];
        for (int frame = 0; frame < frames; frame++)
        {
            for (int column = 0; column < columns; column++)
            {
                double normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(random.NextDouble());
                levels[column] = (Memory * levels[column]) + (Math.Sqrt(1 - (Memory * Memory)) * normal);
            }

            double amplitude = 1 + (0.6 * Math.Sin(frame / 7000.0));
            var values = levels.Select(level => deviation * (0.6 + (amplitude * level)));
            yield return string.Join(',', values.Select(value => value.ToString("F1", CultureInfo.InvariantCulture)));
        }
    }
}
