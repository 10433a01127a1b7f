// A connection for each device, and the fleet page open in Chromium.
// Arguments: the number of devices, the seconds to run (up to 250), and Chromium's path.
// One station runs on SQLite. With an empty PostgreSQL database and a broker's URL after those, two share them.
using System.Globalization;
using FatigueMonitor.FleetBenchmark;

int count = int.Parse(args.ElementAtOrDefault(0) ?? "1000", CultureInfo.InvariantCulture);
int seconds = Math.Min(250, int.Parse(args.ElementAtOrDefault(1) ?? "60", CultureInfo.InvariantCulture));
var folder = Directory.CreateTempSubdirectory("fatigue-fleet-");

// The made-up damage grows fast, so that each report changes the screen; that is no cause for alarms.
string[] noAlarms = ["--alarm-rate", "1e6", "--alarm-life", "0"];
string[] common = [.. noAlarms, "--max-devices", $"{count}"];
StationProcess[] stations = args is [_, _, _, var database, var mqtt]
    ? [.. Enumerable.Range(0, 2).Select(_ => new StationProcess([.. common, "--database", database, "--mqtt", mqtt]))]
    : [new([.. common, "--data", folder.FullName, "--broker-port", "0"])];
try
{
    await using var screen = await Screen.OpenAsync(
        args.ElementAtOrDefault(2) ?? "/usr/bin/chromium",
        stations[0].Dashboard
    );
    var devices = new List<LoadDevice>();
    for (int index = 0; index < count; index++)
        devices.Add(await LoadDevice.ConnectAsync(index, stations[0].Broker));

    var idle = Array.ConvertAll(stations, station => station.Usage().Processor);
    long start = LoadDevice.Now + 1000;
    await Task.WhenAll(devices.Select((device, index) => device.ReportAsync(start + (1000 * index / count), seconds)));
    double elapsed = (LoadDevice.Now - start) / 1e3;
    await Task.Delay(2000);

    var shown = await screen.ShownAsync();
    Console.WriteLine($"{count} devices sent {count * seconds} reports in {elapsed:0.0} s.");
    foreach (var (station, before) in stations.Zip(idle))
    {
        var (processor, peakBytes) = station.Usage();
        string counts = $"{await station.CountAsync("stored")} stored, {await station.CountAsync("late")} late";
        double cores = (processor - before).TotalSeconds / elapsed;
        Console.WriteLine($"Station: {counts}, {peakBytes / 1e6:0} MB at most, {cores:0.00} cores.");
    }

    double FirstShownAt(LoadDevice device, double damage) =>
        shown[device.Id]
            .Where(change => change.Damage >= damage - 1e-6)
            .Select(change => change.At)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    IEnumerable<double> DelaysToScreen(LoadDevice device) =>
        device.Reports.Select(report => FirstShownAt(device, report.Damage) - report.DueAt);

    Print(
        "Due to acknowledged",
        devices.SelectMany(device => device.Reports).Select(report => report.StoredAt - report.DueAt)
    );
    Print("Due to on screen", devices.Take(LoadDevice.OnFirstPage).SelectMany(DelaysToScreen));
    devices.ForEach(device => device.Dispose());
}
finally
{
    Array.ForEach(stations, station => station.Dispose());
    folder.Delete(recursive: true);
}

static void Print(string name, IEnumerable<double> delays)
{
    double[] sorted = [.. delays.Order()];
    double median = sorted[sorted.Length / 2];
    double percentile99 = sorted[sorted.Length * 99 / 100];
    Console.WriteLine($"{name}: median {median:0} ms, 99th percentile {percentile99:0} ms, of {sorted.Length}.");
}
