using System.CommandLine;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Cli.Commands.Devices;

internal sealed class StatusCommand : DeviceSubcommand
{
    private readonly Option<bool> _json;

    public StatusCommand(Terminal terminal)
        : base(terminal, "status", "Show a board's setup, damage and health.") => _json = this.AddJson();

    protected override async Task RunAsync(ParseResult parsed, DeviceClient device, BoardStatus status)
    {
        var message = await device.FreshReportAsync();
        if (parsed.GetValue(_json))
        {
            Terminal.PrintJson(new { Status = status.Json, Report = message.Json });
            return;
        }

        var report = message.Report;
        string name = report.Synthetic ? $"{report.Id} (synthetic)" : report.Id;
        Terminal.Print($"{name}: {status.Description}, {report.Rate} frames a second");
        Terminal.Print(Rows(status, report).Select(row => $"  {row.Name, -10}{row.Text}"));
        Terminal.Warn(WarningText.Of(report));
    }

    private static IEnumerable<(string Name, string Text)> Rows(BoardStatus status, Report report)
    {
        var setup = status.ToSetup();
        string running = $"running for {Figures.Duration(report.RunningSeconds())}";
        string constants =
            status.Gains.Count == 0
                ? ""
                : $"; factors {SetupChanges.GaugeFactors(setup)}; gains {string.Join(", ", status.Gains)}";
        string remote = $"changes over MQTT {(status.RemoteChanges ? "allowed" : "refused")}";

        yield return (
            "ledger",
            $"{report.Ledger}, start {report.Boot}, {running}, {100 * report.Coverage:0.##} % observed"
        );
        foreach (var point in report.Points)
        {
            if (point.Name is not null)
                yield return ("point", point.Name);

            yield return ("damage", $"{Figures.Damages(point.Damage)}. {Figures.Verdict(point)}");
            yield return ("gauges", $"{string.Join(", ", point.Gauges)}; {point.Faults} faults so far{constants}");
        }

        if (status.Gains.Count > 0)
            yield return ("wiring", SetupChanges.Wiring(setup));

        yield return ("trips", SetupChanges.Trips(setup));
        yield return ("broker", $"{(status.HasBroker ? "set" : "none")}; {remote}");
        foreach (var change in status.Changes)
            yield return ("change", Describe(change));
    }

    private static string Describe(BoardChange change) =>
        $"{change.Kind} after {Figures.Duration(change.Seconds)}, at a hull damage of {Figures.Damage(change.Hull)}";
}
