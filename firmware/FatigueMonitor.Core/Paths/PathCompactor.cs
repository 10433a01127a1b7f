using System;
using FatigueMonitor.Core.Rainflow;

namespace FatigueMonitor.Core.Paths;

/// <summary>
/// Keeps the path in bounded memory. What is assessed later begins and ends at an open turning point or at a corner of
/// a range's turn, so each segment between two of those may be replaced by a few of its own points.
/// </summary>
internal sealed class PathCompactor
{
    /// <summary>Sweeps grow coarser until this many points are free.</summary>
    private const int LeastFree = 200;
    private const int StraightSamples = 7,
        LongestStraightKept = 26;

    private const int Hasty = 3,
        Coarsest = 4;

    /// <summary>
    /// The hasty sweep is coarse, so it spares the latest points, in which nearly all turns lie; and thinned ones while
    /// they are few.
    /// </summary>
    private const int SparedInHaste = 240,
        MostThinnedInHaste = 280;

    // By sweep: segments longer than this keep so many samples, and the extremes of so many parts in so many
    // directions. The sample counts are primes, so that they seldom fall into step with a repeating load.
    private static readonly byte[] LongestKept = { 176, 56, 26, 56, 8 };
    private static readonly byte[] Samples = { SegmentThinner.MostSamples, 19, 7, 11, 1 };
    private static readonly byte[] Parts = { SegmentThinner.MostParts, 1, 1, 1, 1 };
    private static readonly byte[] Directions = { 9, 9, 9, 9, 3 };

    private readonly StrainPath _path;
    private readonly AxisCounter[] _counters;
    private readonly SegmentThinner _thinner;
    private readonly Straightness _straightness;
    private readonly TurnCorners _corners;
    private readonly Pace _pace;
    private readonly int[] _nextPin = new int[3];
    private int _nextCorner;

    public PathCompactor(
        StrainPath path,
        AxisCounter[] counters,
        SegmentThinner thinner,
        Straightness straightness,
        TurnCorners corners,
        Pace pace
    )
    {
        _path = path;
        _counters = counters;
        _thinner = thinner;
        _straightness = straightness;
        _corners = corners;
        _pace = pace;
    }

    private bool IsCrowded => StrainPath.Capacity - _path.Count < LeastFree;

    public void Compact()
    {
        int newest = _path.Count - 1;
        _straightness.CatchUp(newest);
        _pace.Attend();
        if (_pace.Haste == 0)
        {
            // A line needs no turn.
            _corners.Find(_straightness.Run.First);
            for (int level = 0; level < Hasty && IsCrowded; level++)
                Sweep(level, 0, _path.Count - 1);
        }
        else
        {
            _corners.Clear();
            Sweep(Hasty, _path.ThinnedUntil > MostThinnedInHaste ? 0 : _path.ThinnedUntil, newest - SparedInHaste);
        }

        _corners.Clear();
        if (IsCrowded)
            Sweep(Coarsest, 0, _path.Count - 1);
    }

    /// <summary>
    /// Thins the long segments between two indices, and drops the points before the oldest turning point, which no loop
    /// can reach.
    /// </summary>
    private void Sweep(int level, int start, int end)
    {
        Array.Clear(_nextPin, 0, 3);
        _nextCorner = 0;
        StraightRun run = _straightness.Run;
        int written = 0,
            runFirst = int.MaxValue,
            thinnedUntil = 0,
            first = OldestPin();

        // Points that keep their order are moved in one go, just before the next thinning.
        int unmoved = first;
        for (int last; first < end; first = last)
        {
            last = MovePins(first, written, first < start ? start : end);
            bool isStraight = first >= run.First;
            if (isStraight && runFirst == int.MaxValue)
                runFirst = written;

            if (
                first < start
                || (last - first <= LongestKept[level] && !(isStraight && last - first > LongestStraightKept))
            )
            {
                written += last - first;
                thinnedUntil = first < _path.ThinnedUntil ? written : thinnedUntil;
                continue;
            }

            Move(unmoved, first, written);
            thinnedUntil = written = isStraight
                ? ThinStraight(first, last, written, level)
                : _thinner.Thin(first, last, written, Samples[level], Parts[level], Directions[level]);
            unmoved = last;
            _pace.Attend();
        }

        int shift = first - written;
        ShiftLaterPins(shift);
        Move(unmoved, _path.Count, _path.Count - shift);
        _path.Count -= shift;
        _path.ThinnedUntil = _path.ThinnedUntil > first ? _path.ThinnedUntil - shift : thinnedUntil;
        run.First =
            runFirst != int.MaxValue || run.First == int.MaxValue
                ? runFirst
                : (run.First > first ? run.First : first) - shift;
        run.Last = _path.Count - 1;
    }

    private int OldestPin()
    {
        int oldest = _path.Count - 1;
        foreach (AxisCounter counter in _counters)
            oldest = counter.At[0] < oldest ? counter.At[0] : oldest;

        return oldest;
    }

    /// <summary>
    /// Points the turning points and corners at one index to another, and gives the index of the next, up to an end.
    /// </summary>
    private int MovePins(int from, int to, int end)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            int[] at = _counters[axis].At;
            int pin = _nextPin[axis],
                depth = _counters[axis].Depth;
            while (pin <= depth && at[pin] == from)
                at[pin++] = to;

            if ((_nextPin[axis] = pin) <= depth && at[pin] < end)
                end = at[pin];
        }

        short[] corners = _corners.At;
        while (_nextCorner < _corners.Count && corners[_nextCorner] == from)
            corners[_nextCorner++] = (short)to;

        return _nextCorner < _corners.Count && corners[_nextCorner] < end ? corners[_nextCorner] : end;
    }

    private void ShiftLaterPins(int shift)
    {
        foreach (AxisCounter counter in _counters)
        {
            for (int pin = _nextPin[counter.Axis]; pin <= counter.Depth; pin++)
                counter.At[pin] -= shift;
        }

        for (; _nextCorner < _corners.Count; _nextCorner++)
            _corners.At[_nextCorner] -= (short)shift;
    }

    private void Move(int first, int end, int newEnd)
    {
        int count = end - first,
            to = newEnd - count;
        if (to == first || count == 0)
            return;

        Array.Copy(_path.U, first, _path.U, to, count);
        Array.Copy(_path.V, first, _path.V, to, count);
        Array.Copy(_path.W, first, _path.W, to, count);
        Array.Copy(_path.Time, first, _path.Time, to, count);
    }

    private int ThinStraight(int first, int last, int to, int level)
    {
        // A whole range of the line's own axis already ends at its extremes.
        AxisCounter counter = _counters[_straightness.Run.Axis];
        int pin = _nextPin[counter.Axis],
            samples = Samples[level] < StraightSamples ? Samples[level] : StraightSamples;
        bool isWholeRange = pin > 0 && pin <= counter.Depth && counter.At[pin] == last && counter.At[pin - 1] == to;
        return _thinner.Thin(first, last, to, samples, isWholeRange ? 0 : 1, 3);
    }
}
