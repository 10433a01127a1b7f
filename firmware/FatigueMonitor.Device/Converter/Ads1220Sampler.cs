using System;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Converter;

/// <summary>
/// Does for ADS1220s what their own clock and FIFO would.
/// Time is cut into slots, and in each they are all started once.
/// Each holds its result until it is read, so a pause delays a frame or loses slots, but cannot skew the gauges.
/// It may have a thread of its own, so whoever calls it must hold its lock.
/// </summary>
internal sealed class Ads1220Sampler
{
    public const int Depth = 64,
        BytesInFrame = Engine.Gauges * Backlog.BytesInCode;

    private const int Tick = ChipBank.TickMilliseconds;

    /// <summary>A second attempt begins early in a tick, so it nearly always succeeds.</summary>
    private const int AttemptsInSlot = 3;

    /// <summary>The frames that wait to be taken, oldest first.</summary>
    public readonly byte[] Codes = new byte[Depth * BytesInFrame];

    /// <summary>For each of them, the slots that were lost just before it.</summary>
    public readonly int[] LostBefore = new int[Depth];

    public int Count;

    /// <summary>Slots that were lost after the newest of them.</summary>
    public int LostSince;

    /// <summary>Bit n is set while converter n does not hold its configuration.</summary>
    public int Failed;

    public int Resets;

    /// <summary>Frames whose conversions may not have started together.</summary>
    public int Dropped;

    private readonly IClock _clock;
    private readonly Stopwatch _time;
    private readonly Ads1220[] _chips;
    private readonly int _rateMillihertz;

    /// <summary>The first slot that has been neither used nor lost.</summary>
    private long _nextSlot;
    private long _due,
        _nextReset;
    private bool _isConverting;

    public Ads1220Sampler(Board board, int converters, int rateMillihertz)
    {
        _clock = board.Clock;
        _rateMillihertz = rateMillihertz;
        _chips = new Ads1220[converters];
        for (int chip = 0; chip < converters; chip++)
            _chips[chip] = new Ads1220(board.Converters[chip]);

        Reset();
        _time = new Stopwatch(_clock);
    }

    /// <summary>Slots that have begun, and have not been taken as frames or as lost.</summary>
    public long Waiting
    {
        get
        {
            long waiting = LostSince + (_isConverting ? 1 : 0) + Count;
            for (int frame = 0; frame < Count; frame++)
                waiting += LostBefore[frame];

            return waiting;
        }
    }

    /// <summary>Does what is due, and gives the milliseconds until more is.</summary>
    public int Step()
    {
        if (_time.Read() >= _due)
        {
            if (_isConverting)
                Read();

            if (Failed != 0 && _time.Read() >= _nextReset)
            {
                Reset();
                _nextReset = _time.Read() + ChipBank.RetryMilliseconds;
            }

            UseSlot();
        }

        long left = _due - _time.Read();
        return left > 0 ? (int)left : 0;
    }

    /// <summary>Forgets so many of the oldest frames.</summary>
    public void Take(int frames)
    {
        Count -= frames;
        Array.Copy(Codes, BytesInFrame * frames, Codes, 0, BytesInFrame * Count);
        Array.Copy(LostBefore, frames, LostBefore, 0, Count);
    }

    private void Reset()
    {
        Resets++;
        foreach (Ads1220 chip in _chips)
            chip.Reset();

        _clock.Sleep(Ads1220.ResetMilliseconds);
        Failed = 0;
        for (int chip = 0; chip < _chips.Length; chip++)
            Failed |= _chips[chip].TryConfigure() ? 0 : 1 << chip;
    }

    private void UseSlot()
    {
        long slot = (_time.Read() + (Tick / 2)) * _rateMillihertz / 1_000_000;
        if (slot >= _nextSlot)
        {
            _isConverting = Failed == 0 && Count < Depth && TryStartTogether();
            LostSince += (int)(slot - _nextSlot) + (_isConverting ? 0 : 1);
            _nextSlot = slot + 1;
        }

        // The clock may be a tick behind.
        _due = _isConverting
            ? _time.Read() + Ads1220.ConversionMilliseconds + Tick
            : (_nextSlot * 1_000_000 / _rateMillihertz) - (Tick / 2) + 1;
    }

    /// <summary>
    /// If the clock has moved between the first start and the last, another thread may have run there.
    /// </summary>
    private bool TryStartTogether()
    {
        for (int attempt = 0; attempt < AttemptsInSlot; attempt++)
        {
            long before = _clock.Milliseconds;
            foreach (Ads1220 chip in _chips)
                chip.Start();

            long took = _clock.Milliseconds - before;
            if (_chips.Length == 1 || (took >= 0 && took < Tick))
                return true;

            Dropped++;
        }

        return false;
    }

    private void Read()
    {
        _isConverting = false;
        for (int chip = 0; chip < _chips.Length; chip++)
        {
            _chips[chip].ReadResult(Codes, (BytesInFrame * Count) + (Backlog.BytesInCode * chip));
            Failed |= _chips[chip].IsConfigured() ? 0 : 1 << chip;
        }

        if (Failed != 0)
        {
            // Long enough for the monitor to see the fault.
            _nextReset = _time.Read() + (2 * ChipBank.RetryMilliseconds);
            LostSince++;
            return;
        }

        LostBefore[Count++] = LostSince;
        LostSince = 0;
    }
}
