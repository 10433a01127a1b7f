using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Device;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Esp32;
using FatigueMonitor.Simulator.Hardware;

namespace FatigueMonitor.Simulator;

/// <summary>
/// Bridges, converters and pins for the firmware to run on. Its clock moves only as frames are sampled.
/// </summary>
public sealed class VirtualBoard : IClock, IPins
{
    private const int Gauges = 3;

    private readonly Board _board;
    private MonitorLoop? _monitor;
    private bool _isHeld;
    private double _milliseconds;

    public VirtualBoard(IStorage storage, bool isSynthetic, params Link[] links) =>
        _board = new Board(this, storage, this, Sockets.Devices(), links, new Random())
        {
            Bus = Sockets,
            NoiseMeter = new NoiseMeter(),
            IsSynthetic = isSynthetic,
        };

    public IReadOnlyList<BridgeModel> Bridges { get; } = [new(), new(), new()];

    public ConverterSockets Sockets { get; } = new();

    public IReadOnlyList<Ad4130Model> Converters => Sockets.Ad4130s;

    /// <summary>
    /// The firmware should get a turn after so many frames. That is far inside a FIFO's depth, if there is one.
    /// </summary>
    public int FramesInTurn => Sockets.Fitted == FrontEnd.Ads1220 ? 1 : 5;

    /// <summary>The firmware, which boots when first asked for.</summary>
    public MonitorLoop Monitor => _monitor ??= new MonitorLoop(_board);

    /// <summary>
    /// The chip's model has no filter. Set this before the boot if the strains played have been through one.
    /// </summary>
    public bool HasSinc3Filter
    {
        get => _board.HasSinc3Filter;
        init => _board.HasSinc3Filter = value;
    }

    public bool IsShunted { get; private set; }

    public bool IsRunningPermitted { get; private set; }

    public long WatchdogFeeds { get; private set; }

    public long Milliseconds => (long)(_milliseconds + 1e-6);

    /// <summary>Makes the converters, the gauges and their wiring what the setup says they are.</summary>
    public void FitGaugesTo(Setup setup)
    {
        Sockets.Fitted = (FrontEnd)setup[Setting.FrontEnd];
        bool isOnShaft = setup[Setting.IsOnShaft] == 1;
        foreach (var (gauge, bridge) in Bridges.Index())
        {
            var kind = (BridgeKind)setup[Setting.Bridge + gauge];
            bridge.Type = kind == BridgeKind.Unused ? BridgeType.Quarter : (BridgeType)kind;
            bridge.PoissonRatio = setup[Setting.PoissonRatioPpm] / 1e6;
            bridge.IsBent = isOnShaft;
            bridge.Share = isOnShaft && gauge == 1 ? 0.5 : 1;
            bridge.GaugeFactor = setup[Setting.GaugeFactorPpm + gauge] / 1e6;
            bridge.GaugeOhms = setup[Setting.GaugeMilliohms] / 1e3;
            bridge.LeadOhms = setup[Setting.LeadMilliohms] / 1e3;
            bridge.ShuntOhms = setup[Setting.ShuntOhms];
        }
    }

    /// <summary>Lets one frame's time pass under these strains, without giving the firmware a turn.</summary>
    public void Sample(ReadOnlySpan<double> microstrain)
    {
        _milliseconds += 1e6 / Monitor.Setup[Setting.RateMillihertz];
        for (int gauge = 0; gauge < Gauges; gauge++)
        {
            double output = Bridges[gauge].Output(gauge < microstrain.Length ? microstrain[gauge] : 0, IsShunted);
            if (Sockets.Fitted == FrontEnd.Ads1220)
                Sockets.Ads1220s[gauge].Convert(output);
            else if (!_isHeld)
                Converters[gauge].Convert(output, Converters[0].DrivesClock);
        }
    }

    /// <summary>Runs the firmware until it has nothing to do.</summary>
    public void RunUntilIdle()
    {
        while (Monitor.Step()) { }
    }

    /// <summary>
    /// Only the converters notice: the strains that are played must not move on while the driver waits for them.
    /// </summary>
    public void Sleep(int milliseconds) => Sockets.Wait(milliseconds);

    public void HoldConverters(bool hold)
    {
        _isHeld = hold;
        foreach (var converter in Converters)
            converter.Synchronise();
    }

    public void ConnectShunts(bool connect) => IsShunted = connect;

    public void PermitRunning(bool permit) => IsRunningPermitted = permit;

    public void FeedWatchdog() => WatchdogFeeds++;
}
