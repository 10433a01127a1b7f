using System.CommandLine;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Station;

namespace FatigueMonitor.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private static readonly string About = Help.Text(
        "Run a station: a live dashboard, history and alarms.",
        "serve --serial /dev/ttyUSB0"
    );

    private readonly ServeOptions _options;
    private readonly Option<double?> _seconds;
    private readonly Terminal _terminal;

    public ServeCommand(Terminal terminal)
        : base("serve", About)
    {
        _terminal = terminal;
        _options = new ServeOptions(this);
        _seconds = this.AddSeconds();
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = _options.Read(parsed);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        void Announce(RunningStation station)
        {
            string store = options.Database is null
                ? Path.GetFullPath(options.DataFolder ?? StationOptions.DefaultData)
                : "PostgreSQL";
            _terminal.Print($"Dashboard: {station.DashboardUrl}");
            _terminal.Print($"Broker:    {station.BrokerUrl}");
            _terminal.Note($"History is kept in {store}. Press Ctrl+C to stop.");
            if (parsed.GetValue(_seconds) is { } seconds)
                stopping.CancelAfter(TimeSpan.FromSeconds(seconds));
        }

        await StationService.RunAsync(options, _terminal.Warn, Announce, stopping.Token);
    }
}
