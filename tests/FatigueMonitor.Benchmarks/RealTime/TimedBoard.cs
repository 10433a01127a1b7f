using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Device;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Simulator;
using FatigueMonitor.Simulator.Hardware;

namespace FatigueMonitor.Benchmarks.RealTime;

/// <summary>A board on which all work takes time, and whose converters run on meanwhile.</summary>
internal sealed class TimedBoard : IClock, IPins, IStorage
{
    public const double TickSeconds = 0.01;

    /// <summary>An estimate of the runtime's and the driver's work for one transfer.</summary>
    public const double SpiCallSeconds = 100e-6;

    private readonly Processor _processor;
    private readonly MemoryStorage _flash = new();
    private readonly ConverterSockets _sockets = new();

    private readonly BridgeModel _bridge = new();
    private readonly Func<long, double[]> _microstrainOfFrame;
    private readonly double _rate;
    private double? _startedAt;
    private double _nextConversion = double.PositiveInfinity;

    /// <summary>Boots from a new ledger. The first frame is the first conversion.</summary>
    public TimedBoard(Setup setup, Func<long, double[]> microstrainOfFrame, Processor processor, params Link[] links)
    {
        // Even the ledger's id is seeded, since its digits cost instructions.
        var untimed = new VirtualBoard(_flash, isSynthetic: true);
        untimed.FitGaugesTo(setup);
        var factory = new MonitorLoop(
            new Board(untimed, _flash, untimed, untimed.Sockets.Devices(), [], new Random(1)) { Bus = untimed.Sockets }
        );
        factory.Configure(setup);
        factory.ShutDown();

        (_microstrainOfFrame, _processor, _rate) = (microstrainOfFrame, processor, setup[Setting.RateMillihertz] / 1e3);
        _sockets.Fitted = (FrontEnd)setup[Setting.FrontEnd];
        Modules = new TimedModules(processor, _sockets.Ads1220s);
        ISpiDevice[] bus =
            _sockets.Fitted == FrontEnd.Ads1220
                ? Modules.Devices()
                : [.. _sockets.Ad4130s.Select(chip => new Spi(this, chip))];
        Monitor = new MonitorLoop(
            new Board(this, this, this, bus, links, new Random(1))
            {
                Bus = _sockets,
                HasSamplingThread = true,
                IsSynthetic = true,
                RunsInRealTime = true,
            }
        );
        if (_sockets.Fitted == FrontEnd.Ads1220)
        {
            _startedAt = processor.Seconds;
            Modules.StartThread(Monitor.Sample);
        }
    }

    public MonitorLoop Monitor { get; }

    public double FlashWriteSeconds { get; set; } = 0.15;

    /// <summary>The converters' oscillator against the processor's clock.</summary>
    public double ClockRatio { get; set; } = 1;

    /// <summary>Since the converters were first started.</summary>
    public double Seconds => _processor.Seconds - (_startedAt ?? 0);

    public TimedModules Modules { get; }

    public MemoryStorage Flash => _flash;

    public long Milliseconds => 10 * (long)(Modules.ReadClock() / TickSeconds);

    public void Sleep(int milliseconds)
    {
        _processor.Idle(Math.Ceiling(milliseconds / (1000 * TickSeconds)) * TickSeconds);
        _sockets.Wait(milliseconds);
    }

    public void HoldConverters(bool hold)
    {
        ConvertUntilNow();
        _startedAt ??= hold ? null : _processor.Seconds;
        _nextConversion = hold ? double.PositiveInfinity : _processor.Seconds + (1 / (_rate * ClockRatio));
    }

    public void ConnectShunts(bool connect) { }

    public void PermitRunning(bool permit) { }

    public void FeedWatchdog() { }

    public int Read(string name, byte[] buffer) => _flash.Read(name, buffer);

    public void Write(string name, byte[] buffer, int length)
    {
        Modules.StallAll(FlashWriteSeconds);
        _flash.Write(name, buffer, length);
    }

    private void ConvertUntilNow()
    {
        for (double now = _processor.Seconds; _nextConversion <= now; _nextConversion += 1 / (_rate * ClockRatio))
        {
            double[] frame = _microstrainOfFrame(
                (long)Math.Round((_nextConversion - _startedAt!.Value) * _rate * ClockRatio) - 1
            );
            foreach (var (gauge, converter) in _sockets.Ad4130s.Index())
                converter.Convert(_bridge.Output(frame[gauge], isShunted: false), _sockets.Ad4130s[0].DrivesClock);
        }
    }

    private sealed class Spi(TimedBoard board, Ad4130Model chip) : ISpiDevice
    {
        public void Transfer(byte[] sent, byte[] received, int length)
        {
            board._processor.Stall(SpiCallSeconds);
            board.ConvertUntilNow();
            chip.Transfer(sent, received, length);
            chip.IsBeingRead = (Register)(sent[0] & 0x3F) == Register.FifoData;
            board._processor.Stall(8.0 * length / Ad4130.SpiHertz);
            board.ConvertUntilNow();
            chip.IsBeingRead = false;
        }
    }
}
