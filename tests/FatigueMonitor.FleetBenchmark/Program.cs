// One station on SQLite, with a connection for each device and its fleet page open in Chromium.
// Arguments: the number of devices, the seconds to run (up to 250), and Chromium's path.
using System.Diagnostics;
using System.Globalization;
using FatigueMonitor.FleetBenchmark;

int count = int.Parse(args.ElementAtOrDefault(0) ?? "1000", CultureInfo.InvariantCulture);
int seconds = Math.Min(250, int.Parse(args.ElementAtOrDefault(1) ?? "60", CultureInfo.InvariantCulture));
var folder = Directory.CreateTempSubdirectory("fatigue-fleet-");

// The made-up damage grows fast, so that each report changes the screen; that is no cause for alarms.
string[] noAlarms = ["--alarm-rate", "1e6", "--alarm-life", "0"];
string[] anyPorts = ["--listen", "127.0.0.1:0", "--broker-port", "0"];
string[] serve = ["serve", "--data", folder.FullName, .. anyPorts, .. noAlarms, "--max-devices", $"{count}"];
using var station = Process.Start(
    new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "fatigue.dll"), .. serve])
    {
        RedirectStandardOutput = true,
    }
)!;
try
{
    string dashboard = station.StandardOutput.ReadLine()!.Split(' ')[^1],
        broker = station.StandardOutput.ReadLine()!.Split(' ')[^1];
    await using var screen = await Screen.OpenAsync(args.ElementAtOrDefault(2) ?? "/usr/bin/chromium", dashboard);
    var devices = new List<LoadDevice>();
    for (int index = 0; index < count; index++)
        devices.Add(await LoadDevice.ConnectAsync(index, new Uri(broker)));

    var idle = station.TotalProcessorTime;
    long start = LoadDevice.Now + 1000;
    await Task.WhenAll(devices.Select((device, index) => device.ReportAsync(start + (1000 * index / count), seconds)));
    double elapsed = (LoadDevice.Now - start) / 1e3;
    await Task.Delay(2000);

    var shown = await screen.ShownAsync();
    using var http = new HttpClient();
    string stored = (await http.GetStringAsync($"{dashboard}/metrics"))
        .Split('\n')
        .Single(line => line.Contains("\"stored\"", StringComparison.Ordinal))
        .Split(' ')[^1];
    station.Refresh();
    Console.WriteLine($"{count} devices sent {count * seconds} reports in {elapsed:0.0} s, and {stored} were stored.");
    double cores = (station.TotalProcessorTime - idle).TotalSeconds / elapsed;
    Console.WriteLine($"Station: {station.PeakWorkingSet64 / 1e6:0} MB at most, {cores:0.00} cores.");

    double FirstShownAt(LoadDevice device, double damage) =>
        shown[device.Id]
            .Where(change => change.Damage >= damage - 1e-6)
            .Select(change => change.At)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    IEnumerable<double> DelaysToScreen(LoadDevice device) =>
        device.Reports.Select(report => FirstShownAt(device, report.Damage) - report.DueAt);

    Print(
        "Due to stored",
        devices.SelectMany(device => device.Reports).Select(report => report.StoredAt - report.DueAt)
    );
    Print("Due to on screen", devices.Take(LoadDevice.OnFirstPage).SelectMany(DelaysToScreen));
    devices.ForEach(device => device.Dispose());
}
finally
{
    station.Kill();
    await station.WaitForExitAsync();
    folder.Delete(recursive: true);
}

static void Print(string name, IEnumerable<double> delays)
{
    double[] sorted = [.. delays.Order()];
    double median = sorted[sorted.Length / 2];
    double percentile99 = sorted[sorted.Length * 99 / 100];
    Console.WriteLine($"{name}: median {median:0} ms, 99th percentile {percentile99:0} ms, of {sorted.Length}.");
}
