using System.CommandLine;
using System.Text.Json;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Station.Devices;

namespace FatigueMonitor.Cli.Commands.Devices;

internal sealed class ConfigureCommand : DeviceSubcommand
{
    private readonly JobOptions _job;
    private readonly Terminal _terminal;

    public ConfigureCommand(Terminal terminal)
        : base("configure", "Give a board its id, material, rosette and settings. The damage so far is kept.", "--job shaft.json")
    {
        _terminal = terminal;
        _job = new JobOptions(this, readsRecording: false);
    }

    protected override bool MayRename => true;

    protected override async Task RunAsync(ParseResult parsed, DeviceClient device, JsonElement status)
    {
        var job = _job.Read(parsed);
        SetupCompiler.RequireConverterRate(job.Rate);

        // The matrix keeps its bins, whatever the new material would choose.
        double? KeptBin(string name) => status.TryGetProperty(name, out var strain) ? Math.Round(1e6 * strain.GetDouble(), 1) : null;
        var settings = JobOptions.OnlyPoint(job);
        var point = (settings with { RangeBin = settings.RangeBin ?? KeptBin("rangeBin"), MeanBin = settings.MeanBin ?? KeptBin("meanBin") }).ToMeasuringPoint();
        var setup = SetupCompiler.Compile(parsed.GetValue(Id) ?? job.Device?.Id ?? status.GetProperty("id").GetString()!, point, job);
        if (_job.Given(parsed) is var flags && !flags.Contains("--job"))
            KeepTheRest(setup, point, status, flags);

        _terminal.Warn(point.Material.Assumptions());
        if (point.DesignCurve is not null && (await device.FreshReportAsync()).Report!.Points.Any(counted => counted.Cycles > 0 && !counted.Damage.ContainsKey("sn")))
            _terminal.Warn("The cycles so far were counted without a design curve, so the sn damage starts from zero, and every report will say so. On a new part, run fatigue device reset.");

        await device.UploadAsync(setup.ToRecord(), "configure");
        _terminal.Print($"{setup.DeviceId} now counts {setup.Description}.");
    }

    /// <summary>Flags change only what they name. The board's settings can be kept, but its tables cannot be taken apart.</summary>
    private static void KeepTheRest(Setup setup, MeasuringPoint point, JsonElement status, List<string> flags)
    {
        var lost = PointDescription.Differences(status.GetProperty("description").GetString()!, point).Where(part => !flags.Contains($"--{part.Split(' ')[0]}", StringComparer.OrdinalIgnoreCase)).ToList();
        if (lost.Count > 0)
            throw new InputException($"The board has {string.Join(" and ", lost)}, which these flags would drop. Give its whole job with --job.");

        foreach (var setting in Enum.GetValues<Setting>().Where(setting => setting != Setting.Gauges && !(setting == Setting.RateMillihertz && flags.Contains("--rate"))))
            setup[setting] = status.GetProperty("settings")[(int)setting].GetInt32();
    }
}
