using System;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>Turns blocks of codes into frames in counts, with those that cannot be trusted marked as missing.</summary>
internal sealed class FrameDecoder
{
    public const int LongestBlock = 88;

    /// <summary>
    /// Frames on each side of a fault that are kept out with it. The converter's filter smears a break over its
    /// neighbours, and a stuck converter is only known by its eighth frame; so delivery runs this many frames behind.
    /// </summary>
    private const int Guard = GaugeChannel.StuckFrames,
        Width = Engine.Gauges,
        Length = Width * (Guard + LongestBlock);

    public readonly int[] Frames = new int[Length];
    public readonly GaugeHealth Health = new();

    public GaugeChannel[] Channels = new GaugeChannel[0];

    /// <summary>
    /// While set, every frame is marked as missing, because the gauges are not reading the part's strain.
    /// </summary>
    public bool IsBlanked;

    /// <summary>Set it when the next block does not follow the last.</summary>
    public bool FollowsGap = true;

    /// <summary>By gauge. A code lies at the index in <see cref="Frames"/> of the frame before its own.</summary>
    private readonly byte[][] _codes = { new byte[Length], new byte[Length], new byte[Length] };
    private StrainFilter _filter = new(new GaugeChannel[0], true, 0, false);
    private int _delivered,
        _stillToSkip;

    /// <summary>Frames that have been decoded, and not delivered yet.</summary>
    public int Held { get; private set; }

    public void Follow(Setup setup, Calibration calibration, bool hasSinc3Filter)
    {
        Channels = new GaugeChannel[setup[Setting.Gauges]];
        for (int gauge = 0; gauge < Engine.Gauges; gauge++)
        {
            Health.Set(gauge, GaugeState.Ok);
            if (gauge < Channels.Length)
                Channels[gauge] = new GaugeChannel(gauge, setup, calibration);
        }

        _filter = new StrainFilter(
            Channels,
            setup.HasSingleGauges,
            setup[Setting.JumpLimitMicrostrain] * FixedPoint.CountsPerMicrostrain,
            hasSinc3Filter
        );

        // Frames still held were decoded with the old zero.
        Array.Clear(Frames, 0, Frames.Length);
        Skip(0, _delivered + Held);
        FollowsGap = true;
    }

    /// <summary>Gives the number of frames now at the start of <see cref="Frames"/>.</summary>
    /// <param name="codes">By gauge.</param>
    /// <param name="first">The block's first frame in them.</param>
    /// <param name="count">From 1 to <see cref="LongestBlock"/>.</param>
    /// <param name="summarises">Whether a <see cref="RestMeter"/> will look at the block.</param>
    public int Decode(byte[][] codes, int first, int count, bool summarises)
    {
        int held = Held,
            end = held + count;
        Array.Copy(Frames, Width * _delivered, Frames, 0, Width * held);
        bool isSmooth = TryFilter(codes, first, count);
        int skipFrom = _stillToSkip > 0 ? held : end,
            skipTo = held + _stillToSkip;
        int from = Backlog.BytesInCode * first,
            to = from + (Backlog.BytesInCode * count);
        for (int gauge = 0; gauge < Channels.Length; gauge++)
        {
            GaugeChannel channel = Channels[gauge];
            GaugeState state = isSmooth
                ? channel.Glance(codes[gauge], from, to, _filter.Latest[gauge])
                : channel.Inspect(codes[gauge], from, to);
            Health.Set(gauge, state);
            if (summarises)
                channel.Summarise(codes[gauge], from, to);

            if (state == GaugeState.Ok && !IsBlanked)
                continue;

            int faultFrom = held + (IsBlanked ? 0 : (channel.FirstFault - from) / Backlog.BytesInCode) - Guard;
            int faultTo = held + (IsBlanked ? count : ((channel.LastFault - from) / Backlog.BytesInCode) + 1) + Guard;
            skipFrom = faultFrom < skipFrom ? faultFrom : skipFrom;
            skipTo = faultTo > skipTo ? faultTo : skipTo;
        }

        FollowsGap = false;
        Skip(skipFrom < 0 ? 0 : skipFrom, skipTo < end ? skipTo : end);
        _stillToSkip = skipTo > end ? skipTo - end : 0;
        Held = end < Guard ? end : Guard;
        return _delivered = end - Held;
    }

    /// <summary>For a block that is not decoded here: judges the gauges' health by its last few frames.</summary>
    public void PassOver(byte[][] codes, int first, int count)
    {
        int end = Backlog.BytesInCode * (first + count),
            from = end - (Backlog.BytesInCode * (count < Guard ? count : Guard));
        for (int gauge = 0; gauge < Channels.Length; gauge++)
            Health.Set(gauge, Channels[gauge].Inspect(codes[gauge], from, end));

        FollowsGap = true;
    }

    /// <summary>
    /// Appends a block's strains to the frames held. The last is written again by the next block, which corrects it.
    /// </summary>
    private bool TryFilter(byte[][] codes, int first, int count)
    {
        int at = Held - 1,
            last = Held + count - 1;
        if (FollowsGap)
        {
            _filter.Restart(codes, Backlog.BytesInCode * first++);
            at++;
        }

        for (int gauge = 0; gauge < Channels.Length && at < last; gauge++)
            Array.Copy(codes[gauge], Backlog.BytesInCode * first, _codes[gauge], Width * at, Width * (last - at));

        bool wasMissing = !FollowsGap && Frames[Width * at] == Engine.Missing;
        bool isSmooth = _filter.TryRun(_codes, Width * at, Width * last, Frames);
        Array.Copy(_filter.Latest, 0, Frames, Width * last, Width);
        if (wasMissing)
            Skip(at, at + 1);

        return isSmooth && !FollowsGap;
    }

    private void Skip(int from, int to)
    {
        for (int frame = from; frame < to; frame++)
            Frames[Width * frame] = Engine.Missing;
    }
}
