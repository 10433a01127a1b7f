using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Converter;

/// <summary>
/// The converters as one source of frames. They share a clock and start on one edge, so equal bursts from each line up.
/// Whenever that may have stopped being so, all are started again and the frames in between are counted as lost.
/// </summary>
internal sealed class ConverterBank
{
    /// <summary>The frame rate is this divided by a whole number up to 2047.</summary>
    public const int BaseRateMillihertz = 2_400_000;

    private const int RetryMilliseconds = 1000;

    /// <summary>The burst last read.</summary>
    public readonly byte[] Received = new byte[Ad4130.BurstHeader + (3 * Ad4130.MostInBurst)];

    /// <summary>Frames in a burst: about a quarter of a second.</summary>
    public int BurstFrames;

    /// <summary>Bit n is set while converter n cannot be started.</summary>
    public int Failed;

    /// <summary>Set at each start, for the reader to clear.</summary>
    public bool FollowsGap;

    private readonly Board _board;
    private readonly Stopwatch _time;
    private readonly Ad4130[] _chips;
    private int _used, _rateMillihertz;
    private long _lost, _nextStart;

    /// <summary>When the FIFOs were last seen nearly empty, and the frames read or written off since.</summary>
    private long _caughtUpAt, _accounted;
    private bool _hasReadSinceCatchingUp;

    public ConverterBank(Board board, Stopwatch time)
    {
        _board = board;
        _time = time;
        _chips = new Ad4130[board.Converters.Length];
        byte[] sent = new byte[Received.Length];
        for (int chip = 0; chip < _chips.Length; chip++)
            _chips[chip] = new Ad4130(board.Converters[chip], sent, Received);
    }

    /// <summary>Frames waiting, reckoned by the clock, since the chip does not tell.</summary>
    public long Backlog => ((_time.Read() - _caughtUpAt) * _rateMillihertz / 1_000_000) - _accounted;

    /// <summary>Starts the converters unless they already run like this.</summary>
    public void Run(int converters, int rateMillihertz)
    {
        if (converters == _used && rateMillihertz == _rateMillihertz)
            return;

        WriteOffBacklog();
        _used = converters;
        _rateMillihertz = rateMillihertz;
        int quarterSecond = rateMillihertz / 4000;
        BurstFrames = quarterSecond < 1 ? 1 : quarterSecond > Ad4130.MostInBurst ? Ad4130.MostInBurst : quarterSecond;
        CatchUp();
        Start();
    }

    public long TakeLostFrames()
    {
        long lost = _lost;
        _lost = 0;
        return lost;
    }

    /// <summary>Whether every converter holds a burst. If so, call <see cref="ReadBurst"/> for each.</summary>
    public bool Poll()
    {
        if (Failed != 0)
        {
            WriteOffBacklog();
            if (_time.Read() >= _nextStart)
                Start();

            return false;
        }

        int waiting = 0, faults = 0;
        for (int chip = 0; chip < _used; chip++)
        {
            int status = _chips[chip].ReadFifoStatus();
            faults |= status & Ad4130.FifoFaults;
            waiting |= (status & Ad4130.WatermarkReached) == 0 ? 1 << chip : 0;
        }

        if (faults != 0)
        {
            Start();
            return false;
        }

        if (waiting == 0)
        {
            _accounted += BurstFrames;
            return _hasReadSinceCatchingUp = true;
        }

        if (_hasReadSinceCatchingUp)
        {
            CatchUp();
        }
        else if (Backlog > (3 * BurstFrames) + 4)
        {
            // A converter that has stopped, or was reset by a dip in its supply.
            Failed = waiting;
        }

        return false;
    }

    /// <summary>Gives false if the converter says that its readings cannot be trusted.</summary>
    public bool ReadBurst(int chip)
    {
        bool hasError = _chips[chip].HasError;
        _chips[chip].ReadBurst(BurstFrames);
        if (hasError)
            Failed |= 1 << chip;

        return !hasError;
    }

    private void Start()
    {
        _board.Pins.HoldConverters(true);
        for (int chip = 0; chip < _used; chip++)
            _chips[chip].Reset();

        _board.Clock.Sleep(Ad4130.ResetMilliseconds);
        int divisor = (BaseRateMillihertz + (_rateMillihertz / 2)) / _rateMillihertz;
        Failed = 0;
        FollowsGap = true;
        for (int chip = 0; chip < _used; chip++)
            Failed |= _chips[chip].TryConfigure(chip == 0, divisor < 1 ? 1 : divisor > 2047 ? 2047 : divisor, BurstFrames) ? 0 : 1 << chip;

        _board.Pins.HoldConverters(false);
        WriteOffBacklog();
        CatchUp();
        _nextStart = _caughtUpAt + RetryMilliseconds;
    }

    private void WriteOffBacklog()
    {
        long backlog = Backlog;
        if (backlog <= 0)
            return;

        _lost += backlog;
        _accounted += backlog;
    }

    private void CatchUp()
    {
        _caughtUpAt = _time.Read();
        _accounted = 0;
        _hasReadSinceCatchingUp = false;
    }
}
