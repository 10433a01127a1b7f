using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Live;
using FatigueMonitor.Live.Sources;
using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Counting;
using FatigueMonitor.Simulator;
using FatigueMonitor.Simulator.Hardware;
using FatigueMonitor.Simulator.Scenarios;

namespace FatigueMonitor.Cli.Commands;

internal sealed class SimulateCommand : Command
{
    private const string LostLedger =
        "The stored ledger was corrupt and its damage is lost. "
        + "This ledger began again from zero under a new id, so the true damage is higher.";

    private const string OnHost = "A board has one rosette, so the job's points are counted as fatigue live does.";

    private static readonly string About = Help.Text(
        "Run the firmware on a virtual board.",
        "simulate --scenario shaft --mqtt mqtt://localhost:1883"
    );

    private static readonly string[] ForRecording = ["--columns", "--unit", "--repeat"];

    private readonly Option<string> _input;
    private readonly Option<string> _scenario;
    private readonly LinkOptions _links;
    private readonly JobOptions _job;
    private readonly Option<string> _id;
    private readonly Option<string> _state;
    private readonly Option<string> _speed;
    private readonly Option<double?> _seconds;
    private readonly Terminal _terminal;

    public SimulateCommand(Terminal terminal)
        : base("simulate", About)
    {
        _terminal = terminal;
        _input = this.AddText(
            "--input FILE",
            "A recording to play. The board sends a last report and exits at its end."
        );
        _scenario = this.AddText("--scenario NAME", "A synthetic load: shaft, vessel or rig.");
        _links = new LinkOptions(this);
        _job = new JobOptions(this);
        _id = this.AddText("--id NAME", "The device's id. Default: the scenario's name, or virtual.");
        _state = this.AddText("--state DIR", "Keep the ledger here, so that damage adds up from run to run.");
        _speed = this.AddText("--speed X|max", "A multiple of real time. Default: 1.");
        _seconds = this.AddSeconds();
        this.SetWork(Run);
    }

    private static double ParseSpeed(string typed)
    {
        if (typed == "max")
            return double.PositiveInfinity;

        return Flags.TryParse(typed, out double speed) && speed > 0
            ? speed
            : throw new InputException($"--speed is '{typed}', but must be a number above 0, or max.");
    }

    private static string Playing(Setup setup, string source) =>
        $"Virtual board {setup.DeviceId} plays {source}: {setup.Description}, "
        + $"{setup[Setting.RateMillihertz] / 1e3} frames a second. "
        + $"The {Model.Of((DamageModel)setup[Setting.Model])} figure governs.";

    private static string Replaced(Setup old) =>
        $"The stored setup ({old.DeviceId}: {old.Description}) differs from this command's, and was replaced. "
        + "The damage so far is kept, and priced again if the design curve is new.";

    private static InputException NotForScenario(string flag) =>
        new($"{flag} is for a recording, and a scenario runs until it is stopped. Leave it out, or use --input.");

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string? input = parsed.GetValue(_input);
        var scenario = ReadScenario(parsed, input);
        double speed = ParseSpeed(parsed.GetValue(_speed) ?? "1");
        var (serialPort, broker) = _links.Read(parsed);
        var job = _job.Read(parsed, scenario?.Job);
        string id = parsed.GetValue(_id) ?? job.Device?.Id ?? scenario?.Name ?? "virtual";

        using var recording = input is null ? null : JobRecording.Open(input, job, _terminal.Warn);
        if (recording is not null)
            _terminal.Note(string.Join('\n', JobRecording.ColumnsRead(recording).Select(column => $"{column}.")));

        using var deadline = Flags.Deadline(parsed.GetValue(_seconds), cancellation);
        var options = new LiveOptions(id)
        {
            StateFolder = parsed.GetValue(_state),
            Broker = broker,
            SerialPort = serialPort,
            IsSynthetic = scenario is not null,
        };
        var load = new Load(input, recording, scenario, speed);
        if (job.EachPoint().Count > 1)
            PlayOnHost(job, options, load, deadline.Token);
        else
            PlayOnBoard(job, options, load, deadline.Token);
    }

    private void PlayOnBoard(Job job, LiveOptions options, Load load, CancellationToken cancellation)
    {
        var point = job.OnlyPoint().ToMeasuringPoint();
        var setup = LinkedBoard.SetupFor(options.Id, job, load.Recording);
        using var folder = options.StateFolder is { } state ? new FolderStorage(state) : null;
        var storage = folder ?? (IStorage)new MemoryStorage();
        using var board = new LinkedBoard(setup, storage, options.IsSynthetic, options.SerialPort, options.Broker);

        _terminal.Note(Playing(setup, load.Description));
        _terminal.Warn(point.Material.Assumptions());
        WarnOfLedger(board);
        using var check = new Timer(_ => WarnOfBroker(board), null, TimeSpan.FromSeconds(2), TimeSpan.FromMinutes(1));
        if (load.Recording is { } recording)
            _terminal.Warn(board.Play(Blocks(recording), load.Speed, cancellation));
        else
            board.Play(load.Scenario!, point, load.Speed, cancellation);
    }

    private void PlayOnHost(Job job, LiveOptions options, Load load, CancellationToken cancellation)
    {
        double rate = load.Recording?.Rate ?? job.Rate ?? Scenario.DefaultRate;
        var blocks = load.Recording is { } recording ? Blocks(recording) : load.Scenario!.Blocks(job, rate);
        using var source = new PlayedSource(blocks, rate, load.Speed);
        using var listener = new LiveListener(_terminal);
        using var device = new LiveDevice(job, options, source, listener);
        _terminal.Note($"{options.Id} plays {load.Description}. {OnHost}");
        device.Run(cancellation);
    }

    private IEnumerable<FrameBlock> Blocks(Recording recording) =>
        new ReadingProgress(_terminal.WithoutProgress(), CancellationToken.None).Follow(recording);

    /// <summary>Null if a recording is played.</summary>
    private Scenario? ReadScenario(ParseResult parsed, string? input)
    {
        var scenario = parsed.GetValue(_scenario) is { } name ? Scenario.Find(name) : null;
        if ((input is null) == (scenario is null))
            throw new InputException("Give either --input FILE or --scenario NAME.");

        if (input is null && _job.Given(parsed).Intersect(ForRecording).FirstOrDefault() is { } stray)
            throw NotForScenario(stray);

        return scenario;
    }

    private void WarnOfLedger(LinkedBoard board)
    {
        if (board.ReplacedSetup is { } old)
            _terminal.Warn(Replaced(old));

        if (board.HasLostLedger)
            _terminal.Warn(LostLedger);
    }

    private void WarnOfBroker(LinkedBoard board)
    {
        if (board.BrokerFailure is { } failure)
            _terminal.Warn($"The broker cannot be reached: {failure}. Counting goes on, and the board keeps trying.");
    }

    /// <summary>It has a recording and its path, or else a scenario.</summary>
    private sealed record Load(string? Path, Recording? Recording, Scenario? Scenario, double Speed)
    {
        public string Description =>
            Recording is null
                ? $"the synthetic {Scenario!.Name} scenario"
                : $"columns {string.Join(", ", Recording.Columns)} of {Path} in {Recording.Unit}";
    }
}
