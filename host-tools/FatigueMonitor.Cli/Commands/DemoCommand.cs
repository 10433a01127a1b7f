using System.CommandLine;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Simulator.Demo;
using FatigueMonitor.Station;

namespace FatigueMonitor.Cli.Commands;

internal sealed class DemoCommand : Command
{
    private const string Synthetic =
        "All three loads are synthetic: a shaft, a pressure vessel and a 90° out-of-phase rig, "
        + "each on a virtual board with a made-up past.";

    private static readonly string About = Help.Text(
        "Watch three virtual boards, here and on the dashboard, with no hardware and no set-up.",
        "demo --seconds 30"
    );

    private readonly Option<double?> _seconds;
    private readonly Option<bool> _noBrowser;
    private readonly Terminal _terminal;

    public DemoCommand(Terminal terminal)
        : base("demo", About)
    {
        _terminal = terminal;
        _seconds = this.AddSeconds();
        _noBrowser = this.AddNoBrowser();
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("fatigue-demo-");
        try
        {
            var options = new StationOptions { DataFolder = folder.FullName, BrokerPort = 0 };
            await using var station = await RunningStation.StartAsync(options, _terminal.Warn, cancellation);
            await ShowAsync(station, parsed, cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private async Task ShowAsync(RunningStation station, ParseResult parsed, CancellationToken cancellation)
    {
        var parts = DemoPart.All();
        DemoPast.Tell(station, parts);
        var broker = BrokerUrl.Parse(station.BrokerUrl);
        await using var connection = await BrokerConnection.OpenAsync(broker, cancellation);
        _terminal.Note(Synthetic);
        Desktop.ShowDashboard(_terminal, station.DashboardUrl, mayOpen: !parsed.GetValue(_noBrowser));

        using var deadline = Flags.Deadline(parsed.GetValue(_seconds), cancellation);
        using var viewEnded = new CancellationTokenSource();
        Task Play(DemoPart part) => OwnThread.Run(() => part.Run(broker, viewEnded.Token));
        var boards = Task.WhenAll(parts.Select(Play));
        try
        {
            await new LiveView(_terminal, connection, asJson: false).RunAsync(deadline.Token);
        }
        finally
        {
            // The boards outlast the view, which would otherwise warn that each has gone offline.
            await viewEnded.CancelAsync();
            await boards;
        }
    }
}
