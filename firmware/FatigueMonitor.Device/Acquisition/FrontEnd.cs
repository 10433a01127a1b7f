using System;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>Delivers blocks of frames in counts, with those that cannot be trusted marked as missing.</summary>
internal sealed class FrontEnd
{
    /// <summary>
    /// Frames on each side of a fault that are kept out with it. The converter's filter smears a break over its neighbours,
    /// and a stuck converter is only known by its eighth frame; so delivery runs this many frames behind.
    /// </summary>
    private const int Guard = GaugeChannel.StuckFrames;

    public readonly int[] Frames = new int[Engine.Gauges * (Guard + Ad4130.MostInBurst)];
    public readonly GaugeHealth Health = new();
    public readonly ConverterBank Bank;

    public GaugeChannel[] Channels = new GaugeChannel[0];

    /// <summary>While set, every frame is marked as missing, because the gauges are not reading the part's strain.</summary>
    public bool IsBlanked;

    private readonly DroopCorrection? _droop;
    private int _held, _delivered, _stillToSkip;

    public FrontEnd(Board board, Stopwatch time)
    {
        Bank = new ConverterBank(board, time);
        _droop = board.HasSinc3Filter ? new DroopCorrection() : null;
    }

    public void Follow(Ledger ledger)
    {
        Channels = new GaugeChannel[ledger.Setup[Setting.Gauges]];
        for (int gauge = 0; gauge < Engine.Gauges; gauge++)
        {
            Health.Set(gauge, GaugeState.Ok);
            if (gauge < Channels.Length)
                Channels[gauge] = new GaugeChannel(gauge, ledger.Setup, ledger.Calibration);
        }

        // Frames still held were decoded with the old zero.
        Array.Clear(Frames, 0, Frames.Length);
        Skip(0, _delivered + _held);
        Bank.FollowsGap = true;
        Bank.Run(Channels.Length, ledger.Setup[Setting.RateMillihertz]);
    }

    /// <summary>Gives the number of frames now at the start of <see cref="Frames"/>, or −1 if no burst was waiting.</summary>
    /// <param name="summarises">Whether a <see cref="RestMeter"/> will look at the burst.</param>
    public int Read(bool summarises)
    {
        if (!Bank.Poll())
        {
            for (int gauge = 0; gauge < Channels.Length && Bank.Failed != 0; gauge++)
            {
                if (((Bank.Failed >> gauge) & 1) != 0)
                    Health.Set(gauge, GaugeState.Converter);
            }

            return -1;
        }

        KeepOnlyHeldFrames();
        int count = Bank.BurstFrames, end = _held + count;
        int skipFrom = _stillToSkip > 0 ? _held : end, skipTo = _held + _stillToSkip;
        for (int gauge = 0; gauge < Channels.Length; gauge++)
        {
            GaugeChannel channel = Channels[gauge];
            bool isTrusted = Bank.ReadBurst(gauge);
            GaugeState state = isTrusted ? channel.Decode(Bank.Received, count, Frames, (Engine.Gauges * _held) + gauge) : GaugeState.Converter;
            _droop?.Apply(Frames, (Engine.Gauges * _held) + gauge, count, gauge, Bank.FollowsGap);
            Health.Set(gauge, state);
            if (summarises)
                channel.Summarise(Bank.Received, count);

            if (state == GaugeState.Ok && !IsBlanked)
                continue;

            bool isWhole = !isTrusted || IsBlanked;
            int from = _held + (isWhole ? 0 : channel.FirstFault) - Guard, to = _held + (isWhole ? count : channel.LastFault + 1) + Guard;
            skipFrom = from < skipFrom ? from : skipFrom;
            skipTo = to > skipTo ? to : skipTo;
        }

        Bank.FollowsGap = false;
        Skip(skipFrom < 0 ? 0 : skipFrom, skipTo < end ? skipTo : end);
        _stillToSkip = skipTo > end ? skipTo - end : 0;
        _held = end < Guard ? end : Guard;
        return _delivered = end - _held;
    }

    private void KeepOnlyHeldFrames()
    {
        Array.Copy(Frames, Engine.Gauges * _delivered, Frames, 0, Engine.Gauges * _held);
        _delivered = 0;
    }

    private void Skip(int from, int to)
    {
        for (int frame = from; frame < to; frame++)
            Frames[Engine.Gauges * frame] = Engine.Missing;
    }
}
