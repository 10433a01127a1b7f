using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Live;
using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Cli.Commands;

internal sealed class MonitorCommand : Command
{
    private const string AboutRaw =
        "Have the board stream its frames, and count them here with the material and rosette given. "
        + "For rigs faster than the board.";

    private const string RateIsBoards =
        "The board sets the rate of its frames. Change it with fatigue device configure --rate.";

    private static readonly string About = Help.Text(
        "Watch devices live. When piped, print a line for each report.",
        "monitor --serial /dev/ttyUSB0"
    );

    private readonly LinkOptions _links;
    private readonly Option<string> _id;
    private readonly Option<double?> _seconds;
    private readonly Option<bool> _json;
    private readonly Option<bool> _raw;
    private readonly Option<string> _record;
    private readonly JobOptions _job;
    private readonly Terminal _terminal;

    public MonitorCommand(Terminal terminal)
        : base("monitor", About)
    {
        _terminal = terminal;
        _links = new LinkOptions(this);
        _id = this.AddText("--id NAME", "Show only this device.");
        _seconds = this.AddSeconds();
        _json = this.AddJson();
        _raw = this.AddSwitch("--raw", AboutRaw);
        _record = this.AddText("--record FILE", "With --raw, also write the frames to a new CSV file.");
        _job = new JobOptions(this, readsRecording: false);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var rawJob = ReadRawJob(parsed);
        await using var connection = await _links.ConnectAsync(parsed, cancellation);
        _terminal.Note($"Listening on {connection.Name}.");
        if (rawJob is null)
        {
            await WatchAsync(connection, parsed, cancellation);
            return;
        }

        var board = new DeviceClient(connection, parsed.GetValue(_id), cancellation);
        using var listener = new LiveListener(_terminal);
        using var source = await BoardSource.StartAsync(board, rawJob, parsed.GetValue(_record), listener);
        using var device = new LiveDevice(
            source.Job,
            new LiveOptions(source.BoardId) { LedgerId = "host" },
            source,
            listener
        );
        using var deadline = Flags.Deadline(parsed.GetValue(_seconds), cancellation);
        await LiveCommand.ShowAsync(device, _terminal, parsed.GetValue(_json), deadline.Token);
    }

    /// <summary>The job to count with on the host, or null if the board counts.</summary>
    private Job? ReadRawJob(ParseResult parsed)
    {
        string? recordPath = parsed.GetValue(_record);
        var flags = _job.Given(parsed);
        if (!parsed.GetValue(_raw))
        {
            string? stray = recordPath is null ? flags.FirstOrDefault() : _record.Name;
            return stray is null
                ? null
                : throw new InputException($"{stray} only serves counting on the host. Add --raw, or leave it out.");
        }

        if (flags.Contains("--rate"))
            throw new InputException(RateIsBoards);

        if (Path.Exists(recordPath))
            throw new InputException($"{recordPath} exists already. Choose a new name, so that no recording is lost.");

        // A fault in the job shows before any link is opened.
        var job = _job.Read(parsed);
        ProfileCompiler.Compile(job.OnlyPoint().ToMeasuringPoint());
        return job;
    }

    private async Task WatchAsync(IConnection connection, ParseResult parsed, CancellationToken cancellation)
    {
        using var deadline = Flags.Deadline(parsed.GetValue(_seconds), cancellation);
        var view = new LiveView(_terminal, connection, parsed.GetValue(_json)) { DeviceId = parsed.GetValue(_id) };
        await view.RunAsync(deadline.Token);
    }
}
