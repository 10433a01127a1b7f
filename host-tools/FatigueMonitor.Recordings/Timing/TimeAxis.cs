namespace FatigueMonitor.Recordings.Timing;

/// <summary>Turns printed times into a rate and steps, and tells uneven steps and gaps from rounding.</summary>
/// <param name="isClock">A clock starts again at midnight.</param>
/// <param name="rowNoun">For warnings.</param>
internal sealed class TimeAxis(bool isClock, string rowNoun)
{
    private const double GapFactor = 5;
    private const double Jitter = 0.05;
    private const double Day = 86400;

    /// <summary>A longer step comes of a garbled time, or of a clock that has just been set.</summary>
    private const double LongestInterval = 3653 * Day;

    private TimeFaults _faults = new(rowNoun);
    private double _previous = double.NaN;
    private double _usual;
    private double _countedSeconds;
    private long _countedSteps;

    /// <summary>The mean so far, gaps aside.</summary>
    public double? Rate => _countedSteps / _countedSeconds is > 1e-12 and < 1e15 and var rate ? Rounded(rate) : null;

    public double GapSeconds => _faults.GapSeconds;

    public IEnumerable<string> Warnings() => _faults.Warnings();

    /// <summary>The seconds since the time before, or NaN.</summary>
    public double IntervalTo(double seconds)
    {
        double interval = seconds - _previous;
        _previous = seconds;
        if (isClock && interval is < -Day / 2 and > -Day)
            interval += Day;

        return Math.Abs(interval) <= LongestInterval ? interval : double.NaN;
    }

    /// <summary>One to judge a block that is not yet whole.</summary>
    public TimeAxis Copy()
    {
        var copy = (TimeAxis)MemberwiseClone();
        copy._faults = _faults.Copy();
        return copy;
    }

    /// <summary>Replaces a block's intervals by steps. False if they are all 1.</summary>
    public bool ToSteps(Span<double> times, ReadOnlySpan<long> rows)
    {
        // Times printed to so many significant digits lose a decimal place as they grow.
        double finest = Resolution(times);
        double resolution = times.Length > 64 ? Math.Min(10 * finest, Resolution(times[^32..])) : finest;
        double usual = _usual > 0 ? _usual : Median(times);
        var (seconds, count) = TakeOutBreaks(times, rows, usual, resolution);
        _countedSeconds += seconds;
        _countedSteps += count;
        if (seconds <= 0)
            return false;

        double mean = seconds / count;
        if (_usual == 0)
            _usual = mean;

        bool isEven = IsEven(times, mean, resolution);
        if (isEven && Math.Abs(mean - _usual) <= (Jitter * _usual) + (resolution / count))
            return false;

        _faults.AddUnevenSteps(rows[0]);
        foreach (ref double step in times)
            step = double.IsNaN(step) ? 1 : (isEven ? mean : step) / _usual;

        return true;
    }

    /// <summary>Whether two intervals lead to a wrong time and back from it.</summary>
    public static bool IsThereAndBack(double first, double second, double usual) =>
        first * second < 0
        && first + second >= 0
        && first + second <= GapFactor * usual
        && Math.Max(first, second) > GapFactor * usual;

    private static double Rounded(double rate)
    {
        double scale = Math.Pow(10, 5 - Math.Floor(Math.Log10(rate)));
        return Math.Round(rate * scale) / scale;
    }

    /// <summary>The last printed decimal place, which is how far rounding can move a time.</summary>
    private static double Resolution(ReadOnlySpan<double> steps)
    {
        double perSecond = 1;
        foreach (double step in steps)
        {
            while (perSecond < 1e9 && step > 0 && HasFraction(step * perSecond))
                perSecond *= 10;
        }

        return 1 / perSecond;
    }

    private static bool HasFraction(double ticks) => Math.Abs(ticks - Math.Round(ticks)) > 1e-3 * Math.Min(1, ticks);

    private static double Median(ReadOnlySpan<double> steps)
    {
        double[] forward = [.. steps.ToArray().Where(step => step > 0).Order()];
        return forward.Length == 0 ? 0 : forward[(forward.Length - 1) / 2];
    }

    /// <summary>
    /// Rounded times stay close to one straight line, however long it is.
    /// A clock's jitter only moves each step a little.
    /// </summary>
    private static bool IsEven(ReadOnlySpan<double> steps, double mean, double resolution)
    {
        double mostJitter = Jitter * mean;
        double mostDrift = (resolution * (mean < resolution ? 2 : 1)) + mostJitter;
        double drift = 0;
        bool isOnLine = true;
        bool isSteady = true;
        foreach (double step in steps)
        {
            if (double.IsNaN(step))
            {
                drift = 0;
                continue;
            }

            drift += step - mean;
            isOnLine &= Math.Abs(drift) <= mostDrift;
            isSteady &= Math.Abs(step - mean) <= mostJitter;
        }

        return isOnLine || isSteady;
    }

    /// <summary>A run of long steps is slower sampling, not a gap.</summary>
    private static bool StandsAlone(ReadOnlySpan<double> steps, int at, double before)
    {
        bool isLikeLast = steps[at] <= GapFactor * before;
        bool isLikeNext = at + 1 < steps.Length && steps[at] <= GapFactor * steps[at + 1];
        return !isLikeLast && !isLikeNext;
    }

    /// <summary>Replaces gaps and backward steps by NaN, and sums the rest.</summary>
    private (double Seconds, int Count) TakeOutBreaks(
        Span<double> steps,
        ReadOnlySpan<long> rows,
        double usual,
        double resolution
    )
    {
        double longest = Math.Max(GapFactor * usual, 1.5 * resolution);
        double before = 0;
        double seconds = 0;
        int count = 0;
        for (int at = 0; at < steps.Length; at++)
        {
            double step = steps[at];
            if (step < 0)
            {
                _faults.AddReversal(rows[at]);
                steps[at] = double.NaN;
            }
            else if (step > longest && StandsAlone(steps, at, before))
            {
                bool isWrongTime =
                    IsThereAndBack(before, step, usual)
                    || (at + 1 < steps.Length && IsThereAndBack(step, steps[at + 1], usual));
                if (!isWrongTime)
                    _faults.AddGap(rows[at], step - usual);

                steps[at] = double.NaN;
            }
            else if (step >= 0)
            {
                seconds += step;
                count++;
            }

            before = step;
        }

        return (seconds, count);
    }
}
