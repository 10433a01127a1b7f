using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Live;
using FatigueMonitor.Live.Sources;
using FatigueMonitor.Station;

namespace FatigueMonitor.Cli.Commands;

internal sealed class LiveCommand : Command
{
    public const int TrippedExitCode = 3;

    private static readonly string About = Help.Text(
        "Count rows of strain as they come, from your own DAQ or a board in raw mode, with a dashboard and a trip.",
        "live run.csv --job rig.json --state rig-state",
        "live --serial /dev/ttyACM0 --baud 57600 --job rig.json --exit-on-trip"
    );

    private readonly Argument<string> _file;
    private readonly Option<string> _serial;
    private readonly Option<double?> _baud;
    private readonly JobOptions _job;
    private readonly LiveDeviceOptions _device;
    private readonly OwnStationOptions _station;
    private readonly Option<double?> _seconds;
    private readonly Option<bool> _json;
    private readonly Terminal _terminal;

    public LiveCommand(Terminal terminal)
        : base("live", About)
    {
        _terminal = terminal;
        _file = this.AddArgument("FILE", "A text file that is still being written, or - for standard input.");
        _file.Arity = ArgumentArity.ZeroOrOne;
        _serial = this.AddText("--serial PORT", "Or a port that prints rows of numbers, or that has a board on it.");
        _baud = this.AddNumber("--baud N", $"That port's speed. Default: {HostSerialPort.ProtocolBaud}.", 50, 1e8);
        _job = new JobOptions(this, repeats: false);
        _device = new LiveDeviceOptions(this);
        _station = new OwnStationOptions(this);
        _seconds = this.AddSeconds();
        _json = this.AddJson();
        SetAction(RunAsync);
    }

    /// <summary>Runs a live device, and shows its reports up to the last.</summary>
    public static async Task ShowAsync(
        LiveDevice device,
        Terminal terminal,
        bool asJson,
        CancellationToken cancellation
    )
    {
        using var ended = new CancellationTokenSource();
        var view = new LiveView(terminal, device.Reports, asJson).RunAsync(ended.Token);
        try
        {
            await OwnThread.Run(() => device.Run(cancellation));
        }
        finally
        {
            await ended.CancelAsync();
            await view;
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var job = _job.Read(parsed) with { Repeat = null };
        var options = _device.Read(parsed, job);
        var own = _station.Read(parsed, options);
        using var listener = new LiveListener(_terminal);
        LiveDevice.Check(job, options);
        using var source = Open(parsed, job, listener);

        await using var station = own is null
            ? null
            : await RunningStation.StartAsync(own, _terminal.Warn, cancellation);
        if (station is not null)
            options = options with { Broker = BrokerUrl.Parse(station.BrokerUrl), AllowsRemoteChanges = true };

        using var device = new LiveDevice(job, options, source, listener);
        if (station is not null)
        {
            Desktop.ShowDashboard(
                _terminal,
                $"{station.DashboardUrl}/?device={options.Id}",
                _station.MayOpenBrowser(parsed)
            );
            _terminal.Note($"History is kept in {Path.GetFullPath(own!.DataFolder!)}.");
        }

        using var deadline = Flags.Deadline(parsed.GetValue(_seconds), cancellation);
        await ShowAsync(device, _terminal, parsed.GetValue(_json), deadline.Token);
        return device.IsStoppedByTrip ? TrippedExitCode : 0;
    }

    private IFrameSource Open(ParseResult parsed, Job job, ILiveListener listener) =>
        (parsed.GetValue(_file), parsed.GetValue(_serial), parsed.GetValue(_baud)) switch
        {
            (null, { } port, var baud) => new SerialSource(
                port,
                (int?)baud ?? HostSerialPort.ProtocolBaud,
                job,
                listener
            ),
            ("-", null, null) => new RowSource("-", Console.OpenStandardInput, job, listener),
            ({ } path, null, null) => new FileSource(path, job, listener),
            (not null, null, _) => throw new InputException(
                "--baud is for a serial port. Leave it out, or use --serial."
            ),
            _ => throw new InputException("Give one source: - for standard input, a file, or --serial PORT."),
        };
}
