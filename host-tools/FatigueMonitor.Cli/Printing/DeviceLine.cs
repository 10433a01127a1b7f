using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Live.Tracking;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Cli.Printing;

/// <summary>One point of one device in words, for both the live view and the plain lines.</summary>
internal sealed record DeviceLine(string Name, Health Health, IReadOnlyList<string> Warnings)
{
    private const string None = "-";

    public string Damage { get; private init; } = "unknown";

    public string Rate { get; private init; } = None;

    public string RemainingLife { get; private init; } = None;

    public string FNp { get; private init; } = None;

    public string Cycles { get; private init; } = None;

    public static IEnumerable<DeviceLine> Of(TrackedDevice device)
    {
        string name = device.Report is { Synthetic: true } ? $"{device.Id} (synthetic)" : device.Id;
        List<string> warnings = device.Report is null ? [] : [.. WarningText.OfDevice(device.Report)];
        var line = new DeviceLine(name, Health.Of(device.Presence, device.Report, warnings.Count > 0), warnings);
        return device.Report is { Points.Count: > 0 } report
            ? report.Points.Select((_, index) => line.OfPoint(device, index))
            : [line];
    }

    public override string ToString() =>
        $"{Name}  damage: {Damage}  rate: {Rate}  remaining life: {RemainingLife}  f_NP: {FNp}  cycles: {Cycles}  "
        + $"health: {Health.Word}{string.Concat(Warnings.Select(warning => $"  {warning}"))}";

    private static string Describe(PointReport point, Model model) =>
        $"{model} {Figures.Damage(point.Damage[model])}{(model == point.Model ? " (governs)" : "")}";

    private static string Describe(Forecast forecast)
    {
        string window = $"the last {Figures.Duration(forecast.WindowSeconds)}";
        return forecast switch
        {
            { RemainingSeconds: 0 } => "none: limit reached",
            { RemainingSeconds: { } seconds } =>
                $"{Figures.Duration(seconds)}{Figures.OrCycles(forecast)} at the rate of {window}",
            { UsedPerHour: null } => None,
            _ => $"no damage in {window}",
        };
    }

    private DeviceLine OfPoint(TrackedDevice device, int index)
    {
        var points = device.Report!.Points;
        var point = points[index];
        var trend = device.Trend(index);

        List<string> own = [.. WarningText.Of(point)];

        return this with
        {
            Warnings = index == 0 ? [.. Warnings, .. own] : own,
            Name =
                point.Name is not null ? $"{Name} {point.Name}"
                : points.Count > 1 ? $"{Name} #{index + 1}"
                : Name,
            Damage = string.Join(", ", point.Models().Select(model => Describe(point, model))),
            Rate = trend.Recent.PerSecond is { } rate ? $"{Figures.Damage(3600 * rate)}/h" : None,
            RemainingLife = Describe(Forecast.Of(trend)),
            FNp = $"{point.FNp:0.00}",
            Cycles = $"{point.Cycles:N0}",
            Health = Health.Of(device.Presence, device.Report, Warnings.Count + own.Count > 0),
        };
    }
}
