using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Simulator.Hardware;

namespace FatigueMonitor.Benchmarks.RealTime;

/// <summary>
/// Three ADS1220s in time, and the thread that samples them. That thread shares nothing with the monitor until the
/// monitor next reads the clock, so its turns are played then, each at the time when it would have come.
/// </summary>
internal sealed class TimedModules(Processor processor, IReadOnlyList<Ads1220Model> chips)
{
    /// <summary>A thread that wakes may wait this long for a busy one's turn to end.</summary>
    private const double QuantumSeconds = 0.02;

    private readonly BridgeModel _bridge = new();
    private readonly Random _random = new(1);
    private readonly double[] _startedAt = new double[chips.Count];
    private Func<int>? _sample;
    private double _wakesAt;

    /// <summary>While the sampling thread has its turn: its time, less the work that it has done.</summary>
    private double? _threadTime;

    public Func<double, double[]> MicrostrainAt { get; set; } = _ => [0, 0, 0];

    /// <summary>Their oscillators against the processor's clock.</summary>
    public double ClockRatio { get; set; } = 1;

    /// <summary>
    /// Gives the seconds for which the sampling thread is held up before a transfer, as by a collection.
    /// </summary>
    public Func<double> Pause { get; set; } = () => 0;

    /// <summary>The most seconds between the starts of two chips, in a frame that was read.</summary>
    public double LargestSkew { get; private set; }

    private double Now => _threadTime is { } time ? time + processor.OwedToLinksNow : processor.Seconds;

    public ISpiDevice[] Devices() => [.. chips.Select((chip, gauge) => new Spi(this, chip, gauge))];

    public void StartThread(Func<int> sample) => (_sample, _wakesAt) = (sample, processor.Seconds);

    /// <summary>In seconds, as the calling thread sees it.</summary>
    public double ReadClock()
    {
        for (double now = Now; _sample is not null && _threadTime is null && _wakesAt <= now; )
            processor.OnLinkThread(TakeTurn);

        return Now;
    }

    /// <summary>A native call, which stops the sampling thread too.</summary>
    public void StallAll(double seconds)
    {
        ReadClock();
        processor.Stall(seconds);
        _wakesAt = Math.Max(_wakesAt, processor.Seconds);
    }

    private void TakeTurn()
    {
        _threadTime = _wakesAt - processor.OwedToLinksNow;
        int milliseconds = _sample!();
        double ticks = Math.Ceiling((Now + (milliseconds / 1e3)) / TimedBoard.TickSeconds);
        _wakesAt = (ticks * TimedBoard.TickSeconds) + (QuantumSeconds * _random.NextDouble());
        _threadTime = null;
    }

    private void Transfer(Ads1220Model chip, int gauge, byte[] sent, byte[] received, int length)
    {
        const byte ReadData = 0x10;
        _threadTime += TimedBoard.SpiCallSeconds + (8.0 * length / Ads1220.SpiHertz) + Pause();
        double lasts = chip.ConversionSeconds / ClockRatio;
        if (chip.IsConverting && Now >= _startedAt[gauge] + lasts)
            chip.Convert(_bridge.Output(MicrostrainAt(_startedAt[gauge] + (lasts / 2))[gauge], isShunted: false));

        if (sent[0] == ReadData)
        {
            LargestSkew = Math.Max(
                LargestSkew,
                chip.IsConverting ? double.PositiveInfinity : _startedAt.Max() - _startedAt.Min()
            );
        }

        long starts = chip.Starts;
        chip.Transfer(sent, received, length);
        _startedAt[gauge] = chip.Starts > starts ? Now : _startedAt[gauge];
    }

    private sealed class Spi(TimedModules modules, Ads1220Model chip, int gauge) : ISpiDevice
    {
        public void Transfer(byte[] sent, byte[] received, int length) =>
            modules.Transfer(chip, gauge, sent, received, length);
    }
}
