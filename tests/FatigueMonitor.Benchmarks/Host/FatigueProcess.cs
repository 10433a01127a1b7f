using System.Diagnostics;

namespace FatigueMonitor.Benchmarks.Host;

/// <summary>What one run of the fatigue command took as a process, start-up included.</summary>
internal sealed record FatigueProcess(double Seconds, double ProcessorSeconds, long PeakBytes)
{
    public static FatigueProcess MedianOf(int runs, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(arguments)).OrderBy(run => run.Seconds).ElementAt(runs / 2);

    private static FatigueProcess Run(string[] arguments)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "fatigue.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var time = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var used = new FatigueProcess(0, 0, 0);
        while (!process.WaitForExit(20))
            used = used.Updated(process);

        return process.ExitCode == 0
            ? used with
            {
                Seconds = time.Elapsed.TotalSeconds,
            }
            : throw new InvalidOperationException(process.StandardError.ReadToEnd());
    }

    /// <summary>A process that has just ended no longer tells what it used.</summary>
    private FatigueProcess Updated(Process process)
    {
        try
        {
            process.Refresh();
            return this with
            {
                PeakBytes = Math.Max(PeakBytes, process.PeakWorkingSet64),
                ProcessorSeconds = process.TotalProcessorTime.TotalSeconds,
            };
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return this;
        }
    }
}
