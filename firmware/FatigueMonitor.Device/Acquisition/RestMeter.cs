using FatigueMonitor.Core;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>Averages each converter's code over a number of bursts, and tells whether the part stood still meanwhile.</summary>
internal sealed class RestMeter
{
    /// <summary>All readings of a gauge must lie within 30 µε, which leaves room for noise.</summary>
    private const int StillCounts = 30 * FixedPoint.CountsPerMicrostrain;

    private readonly FrontEnd _frontEnd;
    private readonly long[] _sums = new long[Engine.Gauges], _lowest = new long[Engine.Gauges], _highest = new long[Engine.Gauges];

    public RestMeter(FrontEnd frontEnd) => _frontEnd = frontEnd;

    public int Bursts { get; private set; }

    public bool IsStill { get; private set; }

    public void Clear() => Bursts = 0;

    public void AddBurst()
    {
        IsStill |= Bursts == 0;
        for (int gauge = 0; gauge < _frontEnd.Channels.Length; gauge++)
        {
            GaugeChannel channel = _frontEnd.Channels[gauge];
            _sums[gauge] = Bursts == 0 ? channel.MeanCode : _sums[gauge] + channel.MeanCode;
            _lowest[gauge] = Bursts == 0 || channel.LowestCode < _lowest[gauge] ? channel.LowestCode : _lowest[gauge];
            _highest[gauge] = Bursts == 0 || channel.HighestCode > _highest[gauge] ? channel.HighestCode : _highest[gauge];
            IsStill &= channel.ToCounts(_highest[gauge] - _lowest[gauge]) <= StillCounts;
        }

        Bursts++;
    }

    public int MeanCode(int gauge) => (int)(_sums[gauge] / Bursts);
}
