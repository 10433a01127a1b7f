using System;
using FatigueMonitor.Core.Hull;
using FatigueMonitor.Core.Rainflow;

namespace FatigueMonitor.Core.Paths;

/// <summary>
/// Keeps the path in bounded memory. A loop can only begin or end at an open turning point, so each
/// segment between two of them may be replaced by a few of its own points.
/// </summary>
internal sealed class PathCompactor
{
    /// <summary>Sweeps grow coarser until this many points are free.</summary>
    private const int LeastFree = 200;
    private const int StraightSamples = 13;

    // From gentle to coarse: segments longer than this keep so many samples, and the extremes of so many parts in so many directions.
    // The sample counts are primes, so that they seldom fall into step with a repeating load.
    private static readonly int[] LongestKept = { 176, 56, 26, 8 };
    private static readonly int[] Samples = { 53, 19, 7, 1 };
    private static readonly int[] Parts = { 2, 1, 1, 1 };
    private static readonly int[] Directions = { 9, 9, 9, 3 };

    private readonly StrainPath _path;
    private readonly AxisCounter[] _counters;
    private readonly IncrementalOutline _outline;
    private readonly PointPicker _picker;
    private readonly Straightness _straightness;
    private readonly int[] _nextPin = new int[3];

    public PathCompactor(StrainPath path, AxisCounter[] counters, IncrementalOutline outline, Straightness straightness, PointPicker picker)
    {
        _path = path;
        _counters = counters;
        _outline = outline;
        _straightness = straightness;
        _picker = picker;
    }

    public void Compact()
    {
        _straightness.CatchUp(_path.Count - 1);
        for (int level = 0; level < Samples.Length && (level == 0 || StrainPath.Capacity - _path.Count < LeastFree); level++)
            Sweep(level);
    }

    /// <summary>Thins the long segments, and drops the points before the oldest turning point, which no loop can reach.</summary>
    private void Sweep(int level)
    {
        Array.Clear(_nextPin, 0, 3);
        StraightRun run = _straightness.Run;
        int newest = _path.Count - 1, written = 0, first = NextPin(newest);
        int firstMoved = first == 0 ? newest : 0, runFirst = int.MaxValue;
        while (true)
        {
            MovePins(first, written);
            bool isStraight = first >= run.First;
            if (isStraight && runFirst == int.MaxValue)
                runFirst = written;

            if (first == newest)
                break;

            int last = NextPin(newest);
            if (last - first > LongestKept[level] || (isStraight && last - first > 2 * StraightSamples))
            {
                firstMoved = written < firstMoved ? written : firstMoved;
                written = Thin(first, last, written, isStraight ? MarkStraight(first, last, written, level) : MarkCurved(first, last, level));
            }
            else
            {
                written = Move(first, last, written);
            }

            first = last;
        }

        run.First = runFirst;
        run.Last = written;
        _path.Count = Move(newest, newest + 1, written);
        _outline.Forget(firstMoved);
    }

    private int NextPin(int newest)
    {
        int next = newest;
        for (int axis = 0; axis < 3; axis++)
        {
            AxisCounter counter = _counters[axis];
            int pin = _nextPin[axis];
            if (pin <= counter.Depth && counter.At[pin] < next)
                next = counter.At[pin];
        }

        return next;
    }

    private void MovePins(int from, int to)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            AxisCounter counter = _counters[axis];
            while (_nextPin[axis] <= counter.Depth && counter.At[_nextPin[axis]] == from)
                counter.At[_nextPin[axis]++] = to;
        }
    }

    private int Move(int first, int end, int to)
    {
        int count = end - first;
        if (to != first)
        {
            Array.Copy(_path.U, first, _path.U, to, count);
            Array.Copy(_path.V, first, _path.V, to, count);
            Array.Copy(_path.W, first, _path.W, to, count);
            Array.Copy(_path.Time, first, _path.Time, to, count);
        }

        return to + count;
    }

    private int Thin(int first, int last, int to, int samples)
    {
        byte[] marks = _picker.Marks;
        int[] us = _path.U, vs = _path.V, ws = _path.W;
        long[] times = _path.Time;
        long start = times[first], duration = times[last] - start;
        marks[first] |= PointPicker.Extreme;

        // Stops the search for the next mark.
        marks[last] = PointPicker.Extreme;
        for (int i = first, steps = 0; i < last; i++)
        {
            while (marks[i] == 0)
                i++;

            if (i == last)
                break;

            us[to] = us[i];
            vs[to] = vs[i];
            ws[to] = ws[i];
            times[to++] = start + (duration * steps / samples);
            steps += marks[i] / PointPicker.Sample;
            marks[i] = 0;
        }

        marks[last] = 0;
        return to;
    }

    private int MarkStraight(int first, int last, int movedTo, int level)
    {
        // A whole range of the line's own axis already ends at its extremes.
        int axis = _straightness.Run.Axis, pin = _nextPin[axis], samples = Samples[level] < StraightSamples ? Samples[level] : StraightSamples;
        AxisCounter counter = _counters[axis];
        if (pin == 0 || pin > counter.Depth || counter.At[pin] != last || counter.At[pin - 1] != movedTo)
        {
            _outline.Measure(first, last);
            _picker.MarkOutline(_outline, 3);
        }

        _picker.MarkSamples(_path, first, last, samples);
        return samples;
    }

    private int MarkCurved(int first, int last, int level)
    {
        // Chunks are read where the points lay before this sweep. Those wholly inside the segment are not overwritten yet.
        for (int part = 0, start = first, parts = Parts[level]; part < parts; part++)
        {
            int end = part + 1 == parts ? last : IncrementalOutline.ChunkStart(first + ((last - first) * (part + 1) / parts));
            _outline.Measure(start, end);
            start = end;
            _picker.MarkOutline(_outline, Directions[level]);
        }

        _picker.MarkSamples(_path, first, last, Samples[level]);
        return Samples[level];
    }
}
