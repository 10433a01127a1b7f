using System.CommandLine;
using System.Text.Json;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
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

    protected override async Task RunAsync(ParseResult parsed, DeviceClient device, JsonElement status)
    {
        var job = _job.Read(parsed);
        SetupCompiler.RequireConverterRate(job.Rate);

        // The matrix keeps its bins, whatever the new material would choose.
        double? KeptBin(string name) => status.TryGetProperty(name, out var strain) ? Math.Round(1e6 * strain.GetDouble(), 1) : null;
        var settings = JobOptions.OnlyPoint(job);
        var point = (settings with { RangeBin = settings.RangeBin ?? KeptBin("rangeBin"), MeanBin = settings.MeanBin ?? KeptBin("meanBin") }).ToMeasuringPoint();
        var setup = SetupCompiler.Compile(parsed.GetValue(Id) ?? job.Device?.Id ?? status.GetProperty("id").GetString()!, point, job);
        _terminal.Warn(point.Material.Assumptions());
        await device.QueryAsync("report");
        if (point.DesignCurve is not null && (await device.NextReportAsync()).Report!.Points.Any(counted => counted.Cycles > 0 && !counted.Damage.ContainsKey("sn")))
            _terminal.Warn("The cycles so far were counted without a design curve, so the sn damage starts from zero, and every report will say so. On a new part, run fatigue device reset.");

        await device.UploadAsync(setup.ToRecord(), "configure");
        _terminal.Print($"{setup.DeviceId} now counts {setup.Description}.");
    }
}
