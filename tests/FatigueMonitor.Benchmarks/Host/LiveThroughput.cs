using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Benchmarks.RealTime;

namespace FatigueMonitor.Benchmarks.Host;

/// <summary>
/// `fatigue live -` as a process on one core, with its own dashboard and a state folder. It is sent eight rosettes with
/// a time column, each under another of the field loads, which have noise and a wandering amplitude.
/// </summary>
internal static class LiveThroughput
{
    private const int Rosettes = 8;

    private static readonly string[] Loads =
    [
        "shaft",
        "vessel",
        "rig",
        "bursts",
        "random-three-gauges",
        "random-tension-torsion",
    ];

    public static JsonArray Measure() => [Run(rate: 1, seconds: 30), Run(rate: 10_000, seconds: 300)];

    private static JsonObject Run(int rate, int seconds)
    {
        var folder = Directory.CreateTempSubdirectory("fatigue-benchmark-");
        try
        {
            using var live = Start(folder.FullName);
            using var http = new HttpClient { BaseAddress = new Uri(DashboardOf(live)) };
            var time = Stopwatch.StartNew();
            var sending = Task.Run(() => Send(live.StandardInput.BaseStream, rate, seconds, time));
            var startUp = live.TotalProcessorTime;
            var (delays, megabytes) = Watch(live, http, rate, seconds, time);
            double cores = (live.TotalProcessorTime - startUp) / time.Elapsed;
            sending.Wait();
            live.StandardInput.Close();
            live.WaitForExit();
            return new JsonObject
            {
                ["rate"] = rate,
                ["seconds"] = seconds,
                ["cores"] = Math.Round(cores, 2),
                ["medianDelaySeconds"] = Math.Round(delays[delays.Count / 2], 2),
                ["delaySecondsAt99Percent"] = Math.Round(delays[delays.Count * 99 / 100], 2),
                ["longestDelaySeconds"] = Math.Round(delays[^1], 2),
                ["peakMegabytesByFifths"] = new JsonArray([
                    .. megabytes.Chunk((megabytes.Count / 5) + 1).Select(part => (JsonNode)part.Max()),
                ]),
            };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Process Start(string folder)
    {
        var points = Enumerable
            .Range(0, Rosettes)
            .Select(point => new { name = $"r{point}", columns = $"a{point},b{point},c{point}" });
        string job = Path.Combine(folder, "job.json");
        File.WriteAllText(
            job,
            JsonSerializer.Serialize(
                new
                {
                    material = "S460N",
                    unit = "microstrain",
                    points,
                }
            )
        );
        string[] live =
        [
            Path.Combine(AppContext.BaseDirectory, "fatigue.dll"),
            "live",
            "-",
            "--job",
            job,
            "--state",
            folder,
            "--port",
            "0",
        ];
        var start = new ProcessStartInfo("taskset", ["--cpu-list", "0", "dotnet", .. live])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        return process;
    }

    private static string DashboardOf(Process live)
    {
        string line = live.StandardError.ReadLine()!;
        _ = live.StandardError.ReadToEndAsync();
        return line.StartsWith("Dashboard: ", StringComparison.Ordinal)
            ? line.Split(' ')[1]
            : throw new InvalidOperationException(line);
    }

    private static void Send(Stream input, int rate, int seconds, Stopwatch time)
    {
        static string[] Cells(string load) => [.. SpeedTable.Frames(load).Select(frame => string.Join(',', frame))];
        string[][] cells = [.. Enumerable.Range(0, Rosettes).Select(point => Cells(Loads[point % Loads.Length]))];
        var writer = new StreamWriter(input, bufferSize: 1 << 16);
        writer.WriteLine(
            $"time,{string.Join(',', Enumerable.Range(0, Rosettes).Select(point => $"a{point},b{point},c{point}"))}"
        );
        for (long row = 0; row < (long)rate * seconds; Thread.Sleep(10))
        {
            for (; row <= time.Elapsed.TotalSeconds * rate; row++)
            {
                writer.WriteLine(
                    $"{(double)row / rate},{string.Join(',', cells.Select(load => load[row % load.Length]))}"
                );
            }

            writer.Flush();
        }
    }

    /// <summary>
    /// Asks as often as the dashboard does. A delay is that of the oldest row that an answer is the first to hold.
    /// </summary>
    private static (List<double> Delays, List<long> Megabytes) Watch(
        Process live,
        HttpClient http,
        int rate,
        int seconds,
        Stopwatch time
    )
    {
        List<double> delays = [];
        List<long> megabytes = [];
        for (long shown = 0; time.Elapsed.TotalSeconds < seconds; Thread.Sleep(300))
        {
            var devices = JsonNode.Parse(http.GetStringAsync("/api/devices").Result)!.AsArray();
            long frames = devices is [{ } device] ? (long)device["report"]!["frames"]! : 0;
            if (frames > shown)
                delays.Add(time.Elapsed.TotalSeconds - ((double)shown / rate));

            shown = frames;
            live.Refresh();
            megabytes.Add(live.WorkingSet64 >> 20);
        }

        return ([.. delays.Order()], megabytes);
    }
}
