using FatigueMonitor.Core;
using FatigueMonitor.Core.Rainflow;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Pacing;

/// <summary>
/// Takes the backlog's frames, a block at a time, to the engine or to the raw stream; or sheds them.
/// It keeps the running time.
/// </summary>
internal sealed class Dispatcher
{
    /// <summary>Frames shed in one step.</summary>
    private const int LongestShed = 256;

    /// <summary>Where the FIFOs have overrun, a whole block would keep them and the reports waiting too long.</summary>
    private const int ShortBlock = FrameDecoder.LongestBlock / 2;

    public readonly FrameDecoder Decoder = new();
    public readonly HumMeter Hum = new();
    public readonly Calibrator Calibrator;
    public readonly Pacer Pacer;

    /// <summary>Frames that may still be counted or lost.</summary>
    public long FramesLeft = long.MaxValue;

    private readonly Board _board;
    private readonly ConverterBank _bank;
    private readonly Backlog _backlog;
    private readonly RawStream _raw;
    private readonly ZeroTracker _zeroTracker;
    private readonly ShockWatch _shocks;
    private Ledger _ledger;
    private long _leftoverTime;
    private int _rateMillihertz;
    private bool _wasShedding;

    public Dispatcher(Board board, ConverterBank bank, RawStream raw, Ledger ledger)
    {
        _board = board;
        _bank = bank;
        _backlog = bank.Backlog;
        _raw = raw;
        _ledger = ledger;
        _zeroTracker = new ZeroTracker(Decoder);
        _shocks = new ShockWatch(_backlog);
        Calibrator = new Calibrator(bank, Decoder, board.Pins);
        Pacer = new Pacer(_backlog);
    }

    /// <summary>Hum on a part at rest is a cycle every other frame. That is no reason to lose frames.</summary>
    public bool IgnoresHum => Pacer.IsBehind && Hum.MayBeIgnored;

    /// <summary>Until that is done no frame may be shed, so the FIFOs would overrun during other long work.</summary>
    public bool IsCountingShock => _shocks.IsPending;

    /// <summary>The number of the frame after those that have been counted or lost.</summary>
    private long NextFrame => _ledger.LostFrames + (_ledger.Engine == null ? 0 : _ledger.Engine.Frames);

    private int BlockFrames => _bank.Realignments > 0 && Pacer.IsPressed ? ShortBlock : FrameDecoder.LongestBlock;

    private bool IsOutOfRoom => !_backlog.HasRoomFor(FifoReader.MostFrames);

    public void Follow(Ledger ledger)
    {
        Setup setup = ledger.Setup;
        _ledger = ledger;
        Decoder.Follow(setup, ledger.Calibration, ConverterBank.HasSinc3Filter(_board, setup));
        Pacer.Follow(setup[Setting.RateMillihertz]);
        _shocks.Follow(setup[Setting.Gauges]);
        _bank.Run(setup);

        // What a change of rate has written off was sampled at the old one.
        if (_rateMillihertz != 0)
            PassGap();

        _rateMillihertz = setup[Setting.RateMillihertz];
        if (ledger.Engine != null)
            ledger.Engine.IsFallingBehind = Attend;
    }

    /// <summary>Gives false if no frame was waiting or lost.</summary>
    public bool Step()
    {
        long lost = PassGap();
        UpdatePace();
        int waiting = _backlog.Stretch,
            taken = waiting == 0 ? 0 : Dispatch(waiting);
        if (taken > 0)
            _board.Pins.FeedWatchdog();
        else if (_bank.Failed != 0)
            NoteFailedConverters();

        return taken > 0 || lost > 0;
    }

    /// <summary>
    /// The engine calls this during long work. The haste is set here, so the answer has nothing to add.
    /// </summary>
    private bool Attend()
    {
        if (!_bank.Attend() && !(Pacer.Haste != 0 && IsOutOfRoom))
            return false;

        // Frames that overran the FIFOs could not be looked at for a shock, so room is made here and now.
        UpdatePace();
        for (bool mayShed = true; mayShed && IsOutOfRoom; )
        {
            PassGap();
            mayShed = TryShed(_backlog.Stretch) > 0;
        }

        return false;
    }

    private long PassGap()
    {
        long lost = _backlog.TakeGap();
        if (lost < 0)
            return 0;

        Decoder.FollowsGap = true;
        Lose(lost);
        return lost;
    }

    /// <summary>Gives the number of frames shed.</summary>
    private int TryShed(int waiting)
    {
        int count = Least(waiting, LongestShed);
        return count > 0 && Pacer.IsShedding && !Calibrator.IsBusy && (_raw.IsOn || _shocks.MayShed(count))
            ? PassOver(count)
            : 0;
    }

    private void UpdatePace()
    {
        Pacer.Update();
        _ledger.Engine?.Accumulator.Pace.Ask(Pacer.Haste);
        if (_wasShedding && !Pacer.IsShedding)
            _shocks.Rest();
        else if (!_wasShedding && Pacer.IsShedding && _ledger.Engine != null)
            _shocks.Learn(_ledger.Engine.Extremes, Decoder.Channels);

        _wasShedding = Pacer.IsShedding;
    }

    /// <summary>Gives the number of frames taken.</summary>
    private int Dispatch(int waiting)
    {
        int shed = TryShed(waiting);
        if (shed > 0)
            return shed;

        bool isRaw = _raw.IsOn,
            isNeeded = Calibrator.IsBusy;
        if (!isRaw)
            return Decode(Least(waiting, BlockFrames), isRaw);

        if (!_raw.SendsCodes || isNeeded)
            return _raw.IsReady || isNeeded ? Decode(Least(waiting, RawStream.MostCounts), isRaw) : 0;

        // Four messages a second are enough, and each has its price.
        if (!_raw.IsReady || (_backlog.Count < RawStream.MostCodes && _backlog.Count < _rateMillihertz / 4000))
            return 0;

        int count = Least(waiting, RawStream.MostCodes);
        _raw.PostCodes(NextFrame, _backlog, count, Decoder.Channels.Length);
        return PassOver(count);
    }

    private int PassOver(int count)
    {
        Decoder.PassOver(_backlog.Codes, _backlog.First, count);
        _backlog.Take(count);
        Lose(count);
        return count;
    }

    private int Decode(int count, bool isRaw)
    {
        Ledger ledger = _ledger;
        bool isNearZero = _zeroTracker.IsNearZero(ledger);
        int delivered = Decoder.Decode(
            _backlog.Codes,
            _backlog.First,
            count,
            summarises: isNearZero || Calibrator.IsBusy
        );
        _backlog.Take(count);
        Hum.Watch(Decoder.Frames, delivered, ledger.RunningMicroseconds, _rateMillihertz);
        if (isRaw && !_raw.SendsCodes && delivered > 0)
            _raw.PostCounts(NextFrame, Decoder.Frames, delivered);

        if (isRaw || ledger.Engine == null)
            Lose(delivered);
        else
            Count(ledger.Engine, (int)Pass(delivered));

        if (isNearZero)
            _zeroTracker.AfterBlock(ledger, count);

        if (Calibrator.IsBusy)
            Calibrator.Step(count);

        return count;
    }

    private void Count(Engine engine, int count)
    {
        CycleAccumulator accumulator = engine.Accumulator;
        accumulator.Events.Gaps.BeforeFrames(accumulator.Path, accumulator.Counters);
        accumulator.IgnoreRipple(IgnoresHum ? Hum.Amplitude : 0);
        _shocks.NoteCounted(count);
        engine.Feed(Decoder.Frames, 0, count);
        Pacer.NoteCounted(count);
    }

    private void Lose(long frames)
    {
        frames = Pass(frames);
        _ledger.LostFrames += frames;
        if (_ledger.Engine != null)
            _ledger.Engine.Accumulator.Events.Gaps.Lost += frames;
    }

    /// <summary>Adds frames to the running time, and gives how many of them were still wanted.</summary>
    private long Pass(long frames)
    {
        frames = frames < FramesLeft ? frames : FramesLeft;
        FramesLeft -= frames;
        long time = (frames * 1_000_000_000) + _leftoverTime;
        _ledger.RunningMicroseconds += time / _rateMillihertz;
        _leftoverTime = time % _rateMillihertz;
        return frames;
    }

    private void NoteFailedConverters()
    {
        // Until it is configured, a board does not know which converters it has.
        for (int gauge = 0; gauge < Decoder.Channels.Length && _ledger.Engine != null; gauge++)
        {
            if (((_bank.Failed >> gauge) & 1) != 0)
                Decoder.Health.Set(gauge, GaugeState.Converter);
        }

        if (Calibrator.IsBusy)
            Calibrator.Step(0);
    }

    private static int Least(int one, int other) => one < other ? one : other;
}
