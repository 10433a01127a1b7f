using FatigueMonitor.Core;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// Averages each converter's code over some blocks, and tells whether the part stood still meanwhile.
/// </summary>
internal sealed class RestMeter
{
    /// <summary>All readings of a gauge must lie within 30 µε, which leaves room for noise.</summary>
    private const int StillCounts = 30 * FixedPoint.CountsPerMicrostrain;

    private readonly FrameDecoder _decoder;
    private readonly long[] _sums = new long[Engine.Gauges];
    private readonly int[] _lowest = new int[Engine.Gauges],
        _highest = new int[Engine.Gauges];

    public RestMeter(FrameDecoder decoder) => _decoder = decoder;

    public int Frames { get; private set; }

    public bool IsStill { get; private set; }

    public void Clear() => Frames = 0;

    /// <summary>Takes in the block that the channels have just summarised.</summary>
    public void AddBlock(int frames)
    {
        bool isFirst = Frames == 0;
        IsStill |= isFirst;
        for (int gauge = 0; gauge < _decoder.Channels.Length; gauge++)
        {
            GaugeChannel channel = _decoder.Channels[gauge];
            _sums[gauge] = (isFirst ? 0 : _sums[gauge]) + ((long)channel.MeanCode * frames);
            _lowest[gauge] = isFirst || channel.LowestCode < _lowest[gauge] ? channel.LowestCode : _lowest[gauge];
            _highest[gauge] = isFirst || channel.HighestCode > _highest[gauge] ? channel.HighestCode : _highest[gauge];
            IsStill &= channel.ToCounts(_highest[gauge] - _lowest[gauge]) <= StillCounts;
        }

        Frames += frames;
    }

    public int MeanCode(int gauge) => (int)(_sums[gauge] / Frames);
}
