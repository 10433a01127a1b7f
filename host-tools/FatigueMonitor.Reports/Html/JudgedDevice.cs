using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Reports.Html;

/// <summary>A stored device as its report judges it, on its own curves or on others.</summary>
internal sealed class JudgedDevice
{
    private const string Synthetic = "The strains are synthetic. Nothing here was measured.";

    private readonly List<OtherCurve>? _otherCurves;

    public JudgedDevice(DeviceRecord record, IReadOnlyList<OtherCurve>? otherCurves)
    {
        Record = record;
        _otherCurves = otherCurves
            ?.Zip(record.Trends, (curve, trend) => curve with { PriorDamage = curve.PriorDamage + trend.Carried })
            .ToList();
        var points = record.Report.Points.Select(
            (point, index) => _otherCurves?[index].Judge(point, SpectrumOf(point)) ?? point
        );

        // Rows stop at the end of every test, which says nothing of its figures.
        var warnings = record.Report.Warnings.Where(warning => warning != Warning.Stalled || !HasEnded);
        Report = record.Report with { Points = [.. points], Warnings = [.. warnings] };
    }

    public DeviceRecord Record { get; }

    public Report Report { get; }

    public bool IsRejudged => _otherCurves is not null;

    private bool HasEnded => Record.Run?.EndedAt is not null;

    private bool IsCarrying => Record.Trends.Any(trend => trend.Carried > 0);

    public CountedSpectrum SpectrumOf(PointReport point) =>
        point.Detail?.Spectrum
        ?? throw new InputException(
            $"The station has no stress spectrum from {Record.Report.Id}. "
                + "A board sends one every 30 s, once it has been configured with this version."
        );

    public string RuleOf(int index) =>
        _otherCurves is null
            ? Rule.Of(Report.Points[index].Model, Record.DescriptionOf(index))
            : $"the design curve {PointDescription.Of(_otherCurves[index].Curve)}";

    public Forecast ForecastOf(int index, Model model) =>
        Forecast.Of(Record.Trends[index], Record.Report.Points[index], Report.Points[index], model);

    public bool HasLife(int index) =>
        Record.Run?.Outcome != RunOutcome.Cracked
        && !LacksDamage(Report.Points[index].Model)
        && ForecastOf(index, Report.Points[index].Model).RemainingSeconds > 0;

    /// <summary>The governing life, with its date.</summary>
    public string Remaining(int index)
    {
        var model = Report.Points[index].Model;
        var forecast = ForecastOf(index, model).From(Record.History.Latest.Time);
        bool hasDate = HasLife(index) && !HasEnded && forecast.RunsOutAt is not null;
        return Life(forecast, model) + (hasDate ? $", until {forecast.RunsOutAt!.Value.UtcDateTime:yyyy-MM-dd}" : "");
    }

    public string Life(Forecast forecast, Model model) =>
        forecast switch
        {
            _ when Record.Run?.Outcome == RunOutcome.Cracked => "none, since it has cracked",
            { RemainingSeconds: 0 } => "none",
            _ when LacksDamage(model) => "unknown, since some damage is missing",
            { RemainingSeconds: { } seconds } => Figures.Duration(seconds) + Figures.OrCycles(forecast),
            { UsedPerHour: null } => "not known yet",
            _ => "not being used at present",
        };

    /// <summary>What the remaining life assumes.</summary>
    public string Basis()
    {
        if (Record.Trends is not [var trend, ..] || Forecast.Of(trend) is not { UsedPerHour: not null } forecast)
            return "A remaining life needs two reports.";

        string share =
            forecast.RunningShare < 0.99
                ? " Its date assumes that the device stays switched on for "
                    + $"{Figures.Percent(forecast.RunningShare)} of the time."
                : "";
        return "The remaining life is running time, "
            + $"at the rate of the last {Figures.Duration(forecast.WindowSeconds)}, as on the dashboard.{share}";
    }

    /// <summary>Those that bear on the verdict.</summary>
    public IEnumerable<string> Warnings()
    {
        var earlier = Record.History.EndsOfEarlierRuns.Where(end =>
            !Record.KnowsEarlierLedgers && (end.Ledger != Report.Ledger || end.Ledger == "")
        );
        var active = Record.Alarms.Where(alarm =>
            alarm is { ClearedAt: null, Kind: "damage" or "life" or "rate" } && !HasEnded
        );
        string?[] warnings =
        [
            Report.Synthetic ? Synthetic : null,
            .. active.Select(alarm =>
                $"An alarm has been active since {alarm.RaisedAt.UtcDateTime:yyyy-MM-dd}. {alarm.Message}"
            ),
            .. Record
                .Report.Points.Zip(_otherCurves ?? [], (point, curve) => curve.Cautions(point, SpectrumOf(point)))
                .SelectMany(some => some),
            Record.LaterDamage is { } later ? CountedOn(later) : null,
            .. Record.Doubts,
            .. DeviceLog.Warnings(Record),
            .. WarningText.OnVerdict(Report),
            .. earlier.Select(EarlierLedger),
        ];
        return warnings.OfType<string>();
    }

    private static string CountedOn(double damage) =>
        $"The device has gone on counting since this run ended, to a damage of {Figures.Damage(damage)}. "
        + "If the same part is still under load, that is its damage.";

    private static string EarlierLedger(HistoryEntry end) =>
        $"An earlier ledger ended on {end.Time.UtcDateTime:yyyy-MM-dd} "
        + $"with {Figures.Damages(end.Points.SelectMany(point => point.Damage))}. "
        + "If the part is the same and that ledger was not restored, add this to the damage above.";

    private bool LacksDamage(Model model) =>
        (Report.Warnings.Contains(Warning.LedgerLost) && !IsCarrying)
        || (model == Model.Sn && Report.Warnings.Contains(Warning.SnIncomplete));
}
