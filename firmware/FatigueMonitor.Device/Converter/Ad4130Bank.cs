using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Converter;

/// <summary>
/// AD4130-8s, and when to read their FIFOs. They share a clock and start on one edge.
/// Whenever they may have fallen out of step they are started on one edge again, and reset only if one has failed.
/// </summary>
internal sealed class Ad4130Bank : ChipBank
{
    /// <summary>The frame rate is this divided by a whole number up to 2047.</summary>
    public const int BaseRateMillihertz = 2_400_000;

    /// <summary>In frames. The rest of a FIFO bridges a long step, or a flash write.</summary>
    private const int LongestWait = 128,
        ShortWait = 64;

    /// <summary>From here on, three bursts do not fit between two conversions.</summary>
    private const int HighRateMillihertz = 480_000;

    private readonly Board _board;
    private readonly Stopwatch _time;
    private readonly Ad4130[] _chips;
    private readonly FifoReader _reader;
    private int _slack,
        _wereEmpty;

    /// <summary>When the FIFOs were last empty, and the frames written off since.</summary>
    private long _emptiedAt,
        _writtenOff;
    private long _nextStart;

    public Ad4130Bank(Board board, Stopwatch time, Backlog backlog)
        : base(backlog)
    {
        _board = board;
        _time = time;
        _chips = new Ad4130[board.Converters.Length];
        byte[] sent = new byte[Ad4130.BurstHeader + (Backlog.BytesInCode * Ad4130.MostInBurst)],
            received = new byte[sent.Length];
        for (int chip = 0; chip < _chips.Length; chip++)
            _chips[chip] = new Ad4130(board.Converters[chip], sent, received);

        _reader = new FifoReader(_chips, received, Backlog);
    }

    /// <summary>Frames in the FIFOs, reckoned by the clock, since the chip does not tell.</summary>
    public override long Waiting => ((_time.Read() - _emptiedAt) * RateMillihertz / 1_000_000) - _writtenOff;

    public override void Stop() => WriteOffWaiting();

    protected override void Begin()
    {
        _board.Bus?.Use(Ad4130.SpiMode, Ad4130.SpiHertz);

        // A tick at each end, and the few per cent by which the chip's oscillator may be off.
        _slack = (RateMillihertz / (1_000_000 / (2 * TickMilliseconds))) + (BurstFrames / 8) + 3;
        NoteEmptied();
        Start();
    }

    public override bool Collect(bool waitsForEdge)
    {
        if (Failed != 0)
        {
            WriteOffWaiting();
            if (_time.Read() >= _nextStart)
                Start();

            return false;
        }

        long waiting = Waiting;
        if (waiting + _slack < BurstFrames || !Backlog.HasRoomFor(FifoReader.MostFrames))
            return false;

        int reached = 0,
            flags = 0,
            holding = 0;
        for (int chip = 0; chip < Used; chip++)
        {
            int status = _chips[chip].ReadFifoStatus();
            flags |= status;
            holding |= (status & Ad4130.Empty) == 0 ? 1 << chip : 0;
            if ((status & Ad4130.WatermarkReached) != 0)
                reached++;
            else if (waiting > ((status & Ad4130.Empty) == 0 ? Watermark(chip) : 0) + BurstFrames + _slack)
                Failed |= 1 << chip;
        }

        // A converter that has stopped, or was reset by a dip in its supply, is empty time and again while another is
        // not.
        if (reached > 0)
        {
            Failed |= _wereEmpty & ~holding;
            _wereEmpty = ~holding & ((1 << Used) - 1);
        }

        if (Failed != 0)
            return false;

        if ((flags & Ad4130.Overrun) != 0)
            Realign(keepsFifos: true);
        else if (waitsForEdge && reached < Used && _board.RunsInRealTime && RateMillihertz < HighRateMillihertz)
            return TryReadAtEdge(reached, waiting);
        else if (reached > 0)
            Read(waiting < BurstFrames ? BurstFrames : waiting, isExact: false, holding);

        return reached > 0;
    }

    /// <summary>
    /// Each chip has its own, so that a reader that comes too late for one edge can wait for the next.
    /// </summary>
    private int Watermark(int chip) =>
        BurstFrames + (chip * (BurstFrames < LongestBurst / 2 ? BurstFrames : LongestBurst / 2));

    private bool TryReadAtEdge(int chip, long waiting)
    {
        int watermark = Watermark(chip);
        if ((watermark - waiting) * 1_000_000 > 4L * TickMilliseconds * RateMillihertz + 1_000_000)
            return false;

        for (
            long end = _time.Read() + (6 * TickMilliseconds);
            (_chips[chip].ReadFifoStatus() & Ad4130.WatermarkReached) == 0;

        )
        {
            if (_time.Read() > end)
                return true;
        }

        Read(watermark, isExact: true, holding: 0);
        return true;
    }

    private void Read(long expected, bool isExact, int holding)
    {
        long startedAt = _time.Read();
        if (_reader.TryRead(expected < Ad4130.FifoDepth ? (int)expected : Ad4130.FifoDepth, isExact, holding))
        {
            Backlog.Publish(Used);
            NoteEmptied(startedAt);
        }
        else if ((Failed = _reader.Failed) == 0)
        {
            Realign(keepsFifos: false);
        }
    }

    /// <summary>
    /// Stops all on one conversion, so that the newest samples in their FIFOs are of one frame, and starts them on one
    /// edge.
    /// </summary>
    private void Realign(bool keepsFifos)
    {
        _board.Pins.HoldConverters(true);
        Realignments++;
        long waiting = Waiting + (keepsFifos ? Backlog.Unpublished : 0);
        Backlog.Rewind();
        bool isKept = _reader.TryRead(keepsFifos ? Ad4130.FifoDepth : 0, isExact: keepsFifos, holding: 0) && keepsFifos;
        for (int chip = 0; chip < Used; chip++)
            isKept &= Backlog.Appended[chip] == Backlog.Appended[0];

        long lost = waiting - (isKept ? Backlog.Unpublished : 0);
        Backlog.AddGap(lost > 0 ? lost : 0);
        if (isKept)
            Backlog.Publish(Used);

        Backlog.Rewind();
        Failed = _reader.Failed;
        _writtenOff = waiting;
        WriteOffWaiting();
        Release();
    }

    private void Start()
    {
        _board.Pins.HoldConverters(true);
        Resets++;
        for (int chip = 0; chip < Used; chip++)
            _chips[chip].Reset();

        _board.Clock.Sleep(Ad4130.ResetMilliseconds);
        int divisor = (BaseRateMillihertz + (RateMillihertz / 2)) / RateMillihertz;
        divisor =
            divisor < 1 ? 1
            : divisor > 2047 ? 2047
            : divisor;
        Failed = _wereEmpty = 0;
        for (int chip = 0; chip < Used; chip++)
            Failed |= _chips[chip].TryConfigure(chip == 0, divisor, Watermark(chip)) ? 0 : 1 << chip;

        Backlog.Rewind();
        _reader.Follow(Used, RateMillihertz, _slack);
        _nextStart = _time.Read() + RetryMilliseconds;

        // At power-on, no frame was due yet.
        if (Resets > 1)
            WriteOffWaiting();

        Release();
    }

    private void Release()
    {
        _board.Pins.HoldConverters(false);
        NoteEmptied();
    }

    private void WriteOffWaiting()
    {
        long waiting = Waiting;
        waiting = waiting > 0 ? waiting : 0;
        Backlog.AddGap(waiting);
        _writtenOff += waiting;
    }

    private void NoteEmptied() => NoteEmptied(_time.Read());

    private void NoteEmptied(long at)
    {
        // Once the FIFOs have overrun, this board needs more of them in reserve.
        long wait =
            (RateMillihertz < HighRateMillihertz && Realignments == 0 ? LongestWait : ShortWait)
            * 1_000_000L
            / RateMillihertz;
        _emptiedAt = at;
        _writtenOff = 0;
        DueWhenBusy = at + (wait < 1000 ? wait : 1000);
    }
}
