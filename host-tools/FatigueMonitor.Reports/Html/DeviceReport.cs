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
    private const string NoDetail = "The station has no cycle matrix or strain path from this ledger yet.";
    private const string OnlyTables =
        "The device holds its material only as tables. Hand on the job file that it was configured with, "
        + "for the constants and which of them are estimates.";
    private const string AboutModels =
        "Second opinions. Each is taken to grow in proportion to the governing figure, "
        + "or at the mean rate of all the time observed.";
    private const string AboutPlanes =
        "A device keeps no damage by plane. "
        + "This shows which planes its worst loop shears most; report on a raw capture for their damage.";

    private readonly JudgedDevice _device;
    private readonly ReportPage _page;

    private DeviceReport(JudgedDevice device)
    {
        _device = device;
        string run = Record.Run?.Name is { } name ? $", {name}" : "";
        _page = new ReportPage($"Fatigue report: {Record.Name ?? Record.Report.Id}{run}");
    }

    private DeviceRecord Record => _device.Record;

    private Report Judged => _device.Report;

    public static string Html(DeviceRecord device, IReadOnlyList<OtherCurve>? otherCurves, EquivalentLoad? equivalent)
    {
        var report = new DeviceReport(new JudgedDevice(device, otherCurves));
        var points = Enumerable.Range(0, device.Report.Points.Count).ToList();
        report.AddFirstPage();
        points.ForEach(point => report.AddEvidence(point, equivalent));
        report._page.Part("The device");
        DeviceLog.Add(report._page, device);
        report.AddInputs();
        points.ForEach(report.AddModels);
        return report._page.ToString();
    }

    private string At(int index) => Judged.Points is [{ Name: null }] ? "" : $": {Judged.Points[index].Label(index)}";

    private void AddFirstPage()
    {
        string?[][] facts =
        [
            ["Part", Record.Name is { } name ? $"{name}, on the device {Judged.Id}" : $"The device {Judged.Id}"],
            ["Place", Record.Place],
            ["Setup", Record.Description],
            ["Run", Record.Run is { EndedAt: not null } ended ? RunText.Describe(ended) : null],
            ["Period", DeviceLog.Period(Record)],
        ];
        _page.Table([], facts.Where(row => row[1] is not null)!, "facts");

        PointVerdict Verdict(PointReport point, int index) =>
            new(point.Label(index), point, _device.RuleOf(index), _device.Remaining(index));
        PointVerdict.AddAll(_page, [.. Judged.Points.Select(Verdict)], _device.Basis());

        var warnings = _device.Warnings().ToList();
        _page.Heading("Warnings");
        if (warnings.Count == 0)
            _page.Paragraph("None bears on the verdict.");
        _page.Warnings(warnings);
        _page.Signatures();
    }

    private void AddEvidence(int index, EquivalentLoad? equivalent)
    {
        // Its history and its events are as the device priced them.
        var (own, point) = (Record.Report.Points[index], Judged.Points[index]);
        _page.Part($"Evidence{At(index)}");
        _page.Heading(_device.IsRejudged ? "Time history, as the device judges it" : "Time history");
        var view = new HistoryView(ReportPage.Width, TimeSpan.Zero)
        {
            ShowsLife = own.GoverningDamage() >= 0.02 * own.Limit,
        };
        _page.Picture(HistoryChart.Of(new Timeline(Record, index), view));
        var events = Record.Events.Where(one => one.Point == index + 1 && one.Model == own.Model);
        DetailSections.AddEvents(_page, own, [.. events.Select(one => (one.Loop, one.When()))]);

        if (point.Detail is { } detail)
            DetailSections.AddLoads(_page, point, detail);
        else
            _page.Paragraph(NoDetail);
        if (equivalent is not null)
            _page.Paragraph(Figures.Equivalent(_device.SpectrumOf(point).EquivalentRange(equivalent)));
    }

    private void AddInputs()
    {
        var curves = Judged.Points.Select(
            (point, index) => new[] { $"design curve{At(index)}", DetailSections.CurveInWords(point.Detail?.Spectrum) }
        );
        string?[][] rows =
        [
            ["configured for", Record.Description ?? "not yet reported"],
            .. curves,
            ["ledger", Judged.Ledger],
            ["frames a second", $"{Judged.Rate:0.###}"],
            ["notes", Record.Notes],
        ];
        _page.Heading("Inputs");
        _page.Table([], rows.Where(row => row[1] is { Length: > 0 })!, "facts");
        _page.Paragraph(OnlyTables);
    }

    private void AddModels(int index)
    {
        var point = Judged.Points[index];
        (Model, double) Days(Model model) =>
            (model, _device.ForecastOf(index, model).RemainingSeconds / RateWindows.Day ?? double.PositiveInfinity);
        string[] Row(Model model) =>
            [
                model.Name,
                Figures.Damage(point.Damage[model]),
                _device.Life(_device.ForecastOf(index, model), model),
                _device.Life(Forecast.AtMeanRate(Judged, point, model), model),
            ];

        if (index == 0)
        {
            _page.Part("Appendix");
            _page.Paragraph(AboutModels);
        }

        _page.Heading($"The other models{At(index)}");
        if (_device.HasLife(index))
            _page.Charts([LivesChart.Of(Days(point.Model), point.Models().Skip(1).Select(Days), "days of running")]);
        _page.Table(["model", "damage", "remaining life", "at the mean rate"], point.Models().Skip(1).Select(Row));
        foreach (string caution in WarningText.Of(point).Except(WarningText.OnVerdict(point)))
            _page.Paragraph(caution);

        if (point.Detail?.WorstPath() is { Length: > 1 } path)
        {
            _page.Heading($"Strain by plane{At(index)}");
            _page.Charts([Plots.ShearByAngle(path)], caption: AboutPlanes);
        }
    }
}
