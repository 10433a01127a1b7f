using System.Text.Json.Nodes;

namespace FatigueMonitor.Benchmarks.Host;

/// <summary>
/// `fatigue analyze` as a process, start-up included, on random-tension-torsion written out many times.
/// </summary>
internal static class AnalyzeThroughput
{
    public static JsonArray Measure() => [Measure(500_000), Measure(5_000_000)];

    private static JsonObject Measure(int frames)
    {
        string[] lines = File.ReadAllLines(Workloads.ReferenceFile("random-tension-torsion.csv"));
        string path = Path.Combine(Path.GetTempPath(), $"fatigue-benchmark-{Guid.NewGuid():N}.csv");
        try
        {
            File.WriteAllLines(
                path,
                Enumerable
                    .Range(0, frames)
                    .Select(frame => lines[1 + (frame % Workloads.FramesInPass)])
                    .Prepend(lines[0])
            );
            string material = Workloads.ReferenceFile("material.json");
            var (seconds, _, peakBytes) = FatigueProcess.MedianOf(5, "analyze", path, "--material", material);
            return new JsonObject
            {
                ["frames"] = frames,
                ["medianSeconds"] = Math.Round(seconds, 3),
                ["framesPerSecond"] = Math.Round(frames / seconds),
                ["peakMegabytes"] = peakBytes >> 20,
            };
        }
        finally
        {
            File.Delete(path);
        }
    }
}
