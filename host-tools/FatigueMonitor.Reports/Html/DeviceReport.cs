using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Reports.Html;

/// <summary>The printable report on a device that a station has stored.</summary>
public sealed class DeviceReport
{
    private const string Synthetic = "The strains are synthetic. Nothing here was measured.";
    private const string OnlyTotals =
        "Only this ledger's totals were kept, so its coverage and its warnings are not known.";
    private const string NoDetail = "The station has no cycle matrix or strain path from this ledger yet.";

    private const string OnlyTables =
        "The device holds its material only as tables. "
        + "Hand on the job file that it was configured with, for the constants and which of them are estimates.";

    private static readonly string[] Header =
    [
        "model",
        "damage",
        "closed cycles only",
        "remaining life",
        "at the mean rate",
    ];

    private readonly DeviceRecord _device;
    private readonly List<OtherCurve>? _otherCurves;
    private readonly EquivalentLoad? _equivalent;
    private readonly Report _judged;
    private readonly ReportPage _page;

    private DeviceReport(DeviceRecord device, IReadOnlyList<OtherCurve>? otherCurves, EquivalentLoad? equivalent)
    {
        _device = device;
        _otherCurves = otherCurves
            ?.Zip(device.Trends, (curve, trend) => curve with { PriorDamage = curve.PriorDamage + trend.Carried })
            .ToList();
        _equivalent = equivalent;
        var points = device.Report.Points.Select(
            (point, index) => _otherCurves?[index].Judge(point, SpectrumOf(point)) ?? point
        );

        // Rows stop at the end of every test, which says nothing of its figures.
        var warnings = device.Report.Warnings.Where(warning =>
            warning != Warning.Stalled || device.Run?.EndedAt is null
        );
        _judged = device.Report with { Points = [.. points], Warnings = [.. warnings] };
        _page = new ReportPage($"Fatigue report: {device.Report.Id}{(device.Run?.Name is { } run ? $", {run}" : "")}");
    }

    private bool IsCarrying => _device.Trends.Any(trend => trend.Carried > 0);

    public static string Html(DeviceRecord device, IReadOnlyList<OtherCurve>? otherCurves, EquivalentLoad? equivalent)
    {
        var report = new DeviceReport(device, otherCurves, equivalent);
        if (device.Run is { EndedAt: not null } ended)
            report._page.Paragraph(RunText.Describe(ended));

        report.AddQuality();
        report.AddInputs();
        for (int point = 0; point < device.Report.Points.Count; point++)
            report.AddPoint(point);

        return report._page.ToString();
    }

    private static string CountedOn(double damage) =>
        $"The device has gone on counting since this run ended, to a damage of {Figures.Damage(damage)}. "
        + "If the same part is still under load, that is its damage.";

    private static string EarlierLedger(HistoryEntry end) =>
        $"An earlier ledger ended on {end.Time.UtcDateTime:yyyy-MM-dd} "
        + $"with {Figures.Damages(end.Points.SelectMany(point => point.Damage))}. "
        + "If the part is the same and that ledger was not restored, add this to the damage below.";

    private static string HowLifeIsFound(DamageTrend trend) =>
        $"Remaining life is the running time left at the rate of the last {Figures.Duration(trend.LongRun.Seconds)}, "
        + "as on the dashboard, with the other figures growing in proportion. "
        + "The last column takes the mean rate of all the time observed.";

    private void AddQuality()
    {
        _page.Heading("Data quality and warnings");
        _page.Paragraph(Observed());
        _page.Warnings(_judged.Synthetic ? [Synthetic] : []);
        foreach (var (point, curve) in _device.Report.Points.Zip(_otherCurves ?? []))
            _page.Warnings(curve.Cautions(point, SpectrumOf(point)));

        _page.Warnings(_device.LaterDamage is { } later ? [CountedOn(later)] : []);
        _page.Warnings([.. _device.Doubts, .. WarningText.Of(_judged)]);
        if (!IsCarrying)
        {
            _page.Warnings(
                _device
                    .History.EndsOfEarlierRuns.Where(end => end.Ledger != _judged.Ledger || end.Ledger == "")
                    .Select(EarlierLedger)
            );
        }
    }

    private void AddInputs()
    {
        string[][] rows =
        [
            ["configured for", _device.Description ?? "not yet reported"],
            ["ledger", _judged.Ledger],
            ["frames a second", $"{_judged.Rate:0.###}"],
        ];
        _page.Heading("Inputs and assumptions");
        _page.Table([], rows);
        _page.Paragraph(OnlyTables);
    }

    private void AddPoint(int index)
    {
        var point = _judged.Points[index];
        _page.Heading(
            _judged.Points is [{ Name: null }] ? "Damage and life" : $"Damage and life at {point.Label(index)}"
        );
        _page.Paragraph($"{Figures.Verdict(point)} {Figures.Cycles(point)} {HowLifeIsFound(_device.Trends[index])}");
        _page.Table(Header, point.Models().Select(model => DamageRow(index, model)));
        if (_equivalent is not null)
            _page.Paragraph(Figures.Equivalent(SpectrumOf(point).EquivalentRange(_equivalent)));

        var history = _device.History.CurrentRun.DamageOf(index, point.Model);
        if (history.Count > 1 && _otherCurves is null)
            _page.Charts([Plots.DamageOverTime(point.Model, history)]);

        AddEvents(index);
        if (point.Detail is null)
        {
            _page.Paragraph(NoDetail);
            return;
        }

        DetailSections.AddPathAndMatrix(_page, point.Detail);
        DetailSections.AddPlanesOfWorstLoop(_page, point.Detail);
    }

    /// <summary>They are as the device priced them, so they are set against its own total.</summary>
    private void AddEvents(int index)
    {
        var point = _device.Report.Points[index];
        var events = _device
            .Events.Where(one => one.Point == index + 1 && one.Model == point.Model)
            .Take(PointDetail.FullEvents);
        DetailSections.AddEvents(_page, point, [.. events.Select(one => (one.Loop, one.When()))]);
    }

    private string[] DamageRow(int index, Model model)
    {
        var point = _judged.Points[index];
        string closed = point.ClosedDamage.TryGetValue(model, out double damage) ? Figures.Damage(damage) : "";
        var recent = Forecast.Of(_device.Trends[index], _device.Report.Points[index], point, model);
        string life = Life(recent, model, whileIdle: "no recent damage");
        string lifeAtMeanRate = Life(Forecast.AtMeanRate(_judged, point, model), model, whileIdle: "unlimited");
        return [model.Name, Figures.Damage(point.Damage[model]), closed, life, lifeAtMeanRate];
    }

    private string Life(Forecast forecast, Model model, string whileIdle) =>
        forecast switch
        {
            _ when _device.Run?.Outcome == RunOutcome.Cracked => "none: it has cracked",
            { RemainingSeconds: 0 } => "none: the limit is reached",
            _ when LacksDamage(model) => "unknown: some damage is missing",
            { RemainingSeconds: { } seconds } => Figures.Duration(seconds) + Figures.OrCycles(forecast),
            { UsedPerHour: null } => "not known yet",
            _ => whileIdle,
        };

    private bool LacksDamage(Model model) =>
        (_judged.Warnings.Contains(Warning.LedgerLost) && !IsCarrying)
        || (model == Model.Sn && _judged.Warnings.Contains(Warning.SnIncomplete));

    private CountedSpectrum SpectrumOf(PointReport point) => point.Detail?.Spectrum ?? throw NoSpectrum();

    private string Observed() => _judged is { Frames: 0, Seconds: > 0 } ? OnlyTotals : Coverage();

    private string Coverage() =>
        $"These are the totals of {_device.History.Latest.Time.UtcDateTime:yyyy-MM-dd HH:mm} UTC, "
        + $"the last that the station received. In {Figures.Duration(_judged.RunningSeconds())} of running, "
        + $"{100 * _judged.Coverage:0.##} % was observed: {_judged.Frames:N0} frames, "
        + $"with {_judged.SkippedFrames:N0} skipped, {_judged.LostFrames:N0} lost "
        + $"and {_judged.Points.Sum(point => point.Faults):N0} gauge faults.";

    private InputException NoSpectrum() =>
        new(
            $"The station has no stress spectrum from {_device.Report.Id}. "
                + "A board sends one every 30 s, once it has been configured with this version."
        );
}
