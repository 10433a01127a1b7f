using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Recordings;
using FatigueMonitor.Simulator.Scenarios;

namespace FatigueMonitor.Simulator;

/// <summary>A virtual board wired to this computer's serial port, to a broker, or to both.</summary>
public sealed class LinkedBoard : IDisposable
{
    private readonly HostSerialPort? _port;
    private readonly HostBrokerClient _client = new();
    private readonly BrokerPump _brokerPump;
    private readonly VirtualBoard _board;
    private readonly List<(PumpThread Thread, string Name)> _threads = [];

    public LinkedBoard(Setup setup, IStorage storage, bool isSynthetic, string? serialPort, NetworkSettings? broker)
    {
        var serial = new Link(isLocal: true);
        var mqtt = new Link(isLocal: false);
        _port = serialPort is null ? null : new HostSerialPort(serialPort);
        _brokerPump = new BrokerPump(mqtt, _client, new SystemClock(), new Random());
        _board = new VirtualBoard(storage, isSynthetic, serial, mqtt);
        _board.FitGaugesTo(setup);
        ReplacedSetup = Configure(setup);
        if (_port is not null)
            _threads.Add((new PumpThread(serial, new SerialPump(serial, _port)), serialPort!));

        if (broker is not null)
        {
            _board.Monitor.UseNetwork(broker);
            _threads.Add((new PumpThread(mqtt, _brokerPump), BrokerUrl.Describe(broker)));
        }
    }

    /// <summary>What the storage held before, if that was another setup.</summary>
    public Setup? ReplacedSetup { get; }

    public bool HasLostLedger => _board.Monitor.HasLostLedger;

    /// <summary>Why the broker cannot be reached just now, or null.</summary>
    public string? BrokerFailure => _client.Failure;

    /// <summary>The setup for a board that plays a recording, or with none a scenario.</summary>
    public static Setup SetupFor(string id, Job job, Recording? recording)
    {
        var point = job.OnlyPoint().ToMeasuringPoint();
        var played = recording is null ? job : ForRecording(job, recording);

        // A job that is only for a recording need not say what bridges that came from.
        if (job.Device is null or { FrontEnd: null, Bridges: null })
            return SetupCompiler.Compile(id, point, played);

        var setup = Wiring.Compile(id, point, played);
        ConverterRates.RequireOfAds1220(setup);
        return setup;
    }

    /// <summary>Plays a scenario until cancelled.</summary>
    public void Play(Scenario scenario, MeasuringPoint point, double speed, CancellationToken cancellation)
    {
        var playback = new Playback(_board, speed);
        var frames = scenario.Frames(point, _board.Monitor.Setup[Setting.RateMillihertz] / 1e3);
        foreach (double[] frame in frames.TakeWhile(_ => !cancellation.IsCancellationRequested))
            playback.Play(frame, cancellation);

        Finish(playback);
    }

    /// <summary>Plays a recording to its end, or until cancelled. Gives what was amiss with its values.</summary>
    public IEnumerable<string> Play(IEnumerable<FrameBlock> blocks, double speed, CancellationToken cancellation)
    {
        var playback = new Playback(_board, speed);
        var range = new RangeGuard();
        foreach (var block in blocks.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            for (int i = 0; i < block.Count && !cancellation.IsCancellationRequested; i++)
            {
                if (range.Admits(block[i]))
                    playback.Play(InWholeCounts(block[i]), cancellation);
                else
                    playback.Skip(cancellation);
            }
        }

        Finish(playback);
        range.RequireFewWildFrames();
        return range.Cautions();
    }

    public void Dispose()
    {
        _threads.ForEach(link => link.Thread.Dispose());
        _port?.Dispose();
        _client.Dispose();
    }

    /// <summary>A recording was checked when it was made, so by default no step in it is taken for a fault.</summary>
    private static Job ForRecording(Job job, Recording recording)
    {
        double slowest = Setup.Least(Setting.RateMillihertz) / 1e3;
        double fastest = Setup.Most(Setting.RateMillihertz) / 1e3;
        var device = job.Device ?? new DeviceSettings();
        return job with
        {
            Rate = job.OverridesRate ? job.Rate : Math.Clamp(recording.Rate, slowest, fastest),
            Device = device with { JumpLimit = device.JumpLimit ?? Setup.Most(Setting.JumpLimitMicrostrain) },
        };
    }

    /// <summary>Rounded as analyze rounds, so that the converter's own rounding cannot make the two differ.</summary>
    private static double[] InWholeCounts(ReadOnlySpan<double> microstrain) =>
        Array.ConvertAll([.. microstrain], value =>
            DamageCounter.ToCounts(value) / (double)FixedPoint.CountsPerMicrostrain
        );

    private static InputException Refused(string error) =>
        new(
            $"The stored ledger cannot take this job: {error}. "
                + "Keep its rangeBin and meanBin in the job file, or use another --state folder."
        );

    /// <summary>Gives the setup that this one replaces, if any.</summary>
    private Setup? Configure(Setup setup)
    {
        var stored = _board.Monitor.Setup;
        if (stored.ToRecord().SequenceEqual(setup.ToRecord()))
            return null;

        if (_board.Monitor.Configure(setup) is { } error)
            throw Refused(error);

        return stored.Profile is null ? null : stored;
    }

    /// <summary>Ends the playback and sees its last report delivered.</summary>
    private void Finish(Playback playback)
    {
        bool isStored = playback.Finish();
        var undelivered = _threads
            .FindAll(link => !link.Thread.Drain(Shutdown.DrainTimeout))
            .ConvertAll(link => link.Name);
        if (undelivered.Count > 0)
            throw new IOException(Shutdown.Undelivered(string.Join(" or ", undelivered), BrokerFailure));

        _brokerPump.Close();
        if (!isStored)
            throw new IOException(Shutdown.NotStored);
    }
}
