using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Converter;

/// <summary>ADS1220s, whose frames are taken from their <see cref="Ads1220Sampler"/> as from a FIFO.</summary>
internal sealed class Ads1220Bank : ChipBank
{
    /// <summary>A slot must hold a conversion, and another thread's turn.</summary>
    public const int HighestRateMillihertz = 10_000;

    private const int LongestWaitMilliseconds = 1000;

    private readonly Board _board;
    private readonly Stopwatch _time;
    private readonly object _lock = new();

    /// <summary>Null until they run, and from when they are stopped.</summary>
    private Ads1220Sampler? _sampler;

    public Ads1220Bank(Board board, Stopwatch time, Backlog backlog)
        : base(backlog)
    {
        _board = board;
        _time = time;
    }

    public override long Waiting
    {
        get
        {
            lock (_lock)
                return _sampler == null ? 0 : _sampler.Waiting;
        }
    }

    public override int Sample()
    {
        lock (_lock)
            return _sampler == null ? TickMilliseconds : _sampler.Step();
    }

    public override bool Collect(bool waitsForEdge)
    {
        lock (_lock)
        {
            Ads1220Sampler sampler = _sampler!;
            int wait = _board.HasSamplingThread ? LongestWaitMilliseconds : sampler.Step();
            DueWhenBusy = _time.Read() + wait;
            Failed = sampler.Failed;
            Resets = sampler.Resets;
            Dropped = sampler.Dropped;
            return Drain(sampler);
        }
    }

    public override void Stop()
    {
        lock (_lock)
        {
            Backlog.AddGap(Waiting);
            _sampler = null;
        }
    }

    protected override void Begin()
    {
        _board.Bus?.Use(Ads1220.SpiMode, Ads1220.SpiHertz);
        Backlog.Rewind();
        lock (_lock)
            _sampler = new Ads1220Sampler(_board, Used, RateMillihertz);

        Collect(waitsForEdge: false);
    }

    private bool Drain(Ads1220Sampler sampler)
    {
        int frame = 0;
        for (; frame < sampler.Count && Backlog.HasRoomFor(1); frame++)
        {
            if (sampler.LostBefore[frame] > 0)
                Backlog.AddGap(sampler.LostBefore[frame]);

            for (
                int gauge = 0, at = Ads1220Sampler.BytesInFrame * frame;
                gauge < Used;
                gauge++, at += Backlog.BytesInCode
            )
            {
                Backlog.Append(gauge, sampler.Codes, at, 1);
            }

            Backlog.Publish(Used);
        }

        if (frame > 0)
            sampler.Take(frame);

        // While no frames come, the running time must still go on.
        if (sampler.Count == 0 && sampler.LostSince > 0)
        {
            Backlog.AddGap(sampler.LostSince);
            sampler.LostSince = 0;
        }

        return frame > 0;
    }
}
