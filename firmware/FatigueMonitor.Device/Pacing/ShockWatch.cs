using FatigueMonitor.Core;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Converter;

namespace FatigueMonitor.Device.Pacing;

/// <summary>
/// Glances at the frames that are about to be shed, so that a shock is counted however short the time is.
/// It compares the top 16 bits of every other code with the range seen so far, for a twentieth of a frame's price.
/// </summary>
internal sealed class ShockWatch
{
    /// <summary>
    /// A shock is counted from at least this many frames before it was seen, and for this many after.
    /// </summary>
    private const int Lead = 32,
        Tail = 96;

    /// <summary>About 60 µε. No range is taken to be narrower.</summary>
    private const int Noise = 32;

    private readonly Backlog _backlog;
    private readonly int[] _lowest = new int[Engine.Gauges],
        _highest = new int[Engine.Gauges];
    private int _gauges,
        _toCount,
        _cleared;
    private bool _hasRange;

    public ShockWatch(Backlog backlog) => _backlog = backlog;

    public bool IsPending => _toCount > 0;

    public void Follow(int gauges)
    {
        _gauges = gauges;
        _hasRange = false;
    }

    /// <summary>
    /// Unless it has a range, starts from the middle half of all that was counted, which may hold an earlier shock.
    /// </summary>
    public void Learn(GaugeExtremes counted, GaugeChannel[] channels)
    {
        for (int gauge = 0; gauge < _gauges && !_hasRange && !counted.IsEmpty; gauge++)
        {
            int quarter = (counted.Highest(gauge) - counted.Lowest(gauge)) / 4;
            _lowest[gauge] = channels[gauge].Code(counted.Lowest(gauge) + quarter) >> 8;
            _highest[gauge] = channels[gauge].Code(counted.Highest(gauge) - quarter) >> 8;

            // A one-sided shock moves the middle away from the usual load, which would then pass for one.
            int recent = _backlog.First < Tail ? _backlog.First : Tail;
            Include(gauge, _backlog.First - recent, recent);
        }

        _hasRange |= !counted.IsEmpty;
    }

    /// <summary>Whether the oldest frames of the backlog may go uncounted. If so, the caller must take them.</summary>
    public bool MayShed(int frames)
    {
        int end = frames + Lead < _backlog.Count ? frames + Lead : _backlog.Count;
        if (_toCount <= 0 && _hasRange && HasShock(_cleared, end))
            _toCount = end + Tail;

        bool mayShed = _toCount <= 0;
        _cleared = mayShed ? end - frames : 0;
        return mayShed;
    }

    public void NoteCounted(int frames) => _toCount -= _toCount > 0 ? frames : 0;

    /// <summary>
    /// Call it when shedding ends.
    /// The range shrinks a little each time, so that one old shock does not hide all later ones.
    /// </summary>
    public void Rest()
    {
        _toCount = _cleared = 0;
        for (int gauge = 0; gauge < _gauges; gauge++)
        {
            int step = (_highest[gauge] - _lowest[gauge]) >> 6;
            _lowest[gauge] += step;
            _highest[gauge] -= step;
        }
    }

    private bool HasShock(int from, int end)
    {
        int first = (_backlog.First + from) % Backlog.Capacity,
            count = end - from,
            widest = Noise;
        int beforeEnd = Backlog.Capacity - first < count ? Backlog.Capacity - first : count;
        for (int gauge = 0; gauge < _gauges; gauge++)
            widest = _highest[gauge] - _lowest[gauge] > widest ? _highest[gauge] - _lowest[gauge] : widest;

        bool hasShock = false;
        for (int gauge = 0; gauge < _gauges; gauge++)
        {
            int lowest = _lowest[gauge],
                highest = _highest[gauge],
                step = widest >> 3;
            Include(gauge, first, beforeEnd);
            Include(gauge, 0, count - beforeEnd);

            // A lower mark would pick the larger of the ordinary cycles, and the frames observed would be no fair
            // sample.
            hasShock |= _highest[gauge] - highest + lowest - _lowest[gauge] > widest >> 2;

            // The range takes in a shock only by steps, or the first would hide the second.
            _lowest[gauge] = _lowest[gauge] < lowest - step ? lowest - step : _lowest[gauge];
            _highest[gauge] = _highest[gauge] > highest + step ? highest + step : _highest[gauge];
        }

        return hasShock;
    }

    private void Include(int gauge, int first, int count)
    {
        byte[] codes = _backlog.Codes[gauge];
        int lowest = _lowest[gauge],
            highest = _highest[gauge];
        for (
            int i = Backlog.BytesInCode * first, end = i + (Backlog.BytesInCode * count), top;
            i < end;
            i += 2 * Backlog.BytesInCode
        )
        {
            if ((top = (codes[i] << 8) | codes[i + 1]) > highest)
                highest = top;
            else if (top < lowest)
                lowest = top;
        }

        _lowest[gauge] = lowest;
        _highest[gauge] = highest;
    }
}
