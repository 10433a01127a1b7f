using System.Diagnostics;
using System.Globalization;

namespace FatigueMonitor.FleetBenchmark;

/// <summary>fatigue serve, as a process of its own.</summary>
internal sealed class StationProcess : IDisposable
{
    private readonly Process _process;

    public StationProcess(string[] flags)
    {
        string[] command =
        [
            Path.Combine(AppContext.BaseDirectory, "fatigue.dll"),
            "serve",
            "--listen",
            "127.0.0.1:0",
            .. flags,
        ];
        _process = Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardOutput = true })!;
        Dashboard = _process.StandardOutput.ReadLine()!.Split(' ')[^1];
        Broker = new Uri(_process.StandardOutput.ReadLine()!.Split(' ')[^1]);
    }

    public string Dashboard { get; }

    public Uri Broker { get; }

    public (TimeSpan Processor, long PeakBytes) Usage()
    {
        _process.Refresh();
        return (_process.TotalProcessorTime, _process.PeakWorkingSet64);
    }

    /// <summary>Of the messages with one outcome.</summary>
    public async Task<long> CountAsync(string outcome)
    {
        using var http = new HttpClient();
        string[] metrics = (await http.GetStringAsync($"{Dashboard}/metrics")).Split('\n');
        string line = metrics.Single(line => line.Contains($"\"{outcome}\"", StringComparison.Ordinal));
        return long.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
