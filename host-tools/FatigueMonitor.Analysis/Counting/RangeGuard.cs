using FatigueMonitor.Core;

namespace FatigueMonitor.Analysis.Counting;

/// <summary>
/// Tells a wild value from strain beyond the engine's range. A lone spike out of an ordinary signal is a fault
/// of the logger and is skipped; anything more is real strain or the wrong unit, and no result would be true.
/// </summary>
internal sealed class RangeGuard
{
    public const double FullScaleMicrostrain = FixedPoint.FullScaleCounts / FixedPoint.CountsPerMicrostrain;

    /// <summary>More than one wild frame in this many is no longer an accident.</summary>
    private const int FewestFramesForEachWild = 100;

    private double _previousLargest,
        _firstValue;
    private long _frames;

    public long WildFrames { get; private set; }

    /// <summary>Counted from 1.</summary>
    public long FirstWildFrame { get; private set; }

    /// <summary>Gives false for a frame to skip: one that is wild, or holds a NaN.</summary>
    /// <exception cref="InputException">The strain is beyond the range.</exception>
    public bool Admits(ReadOnlySpan<double> microstrain)
    {
        double largest = 0;
        foreach (double value in microstrain)
            largest = Math.Max(largest, Math.Abs(value));

        _frames++;
        if (double.IsNaN(largest))
            return false;

        if (largest > FullScaleMicrostrain)
        {
            if (_previousLargest > FullScaleMicrostrain / 2)
                throw BeyondRange(_frames, largest);

            if (WildFrames++ == 0)
                (FirstWildFrame, _firstValue) = (_frames, largest);
        }

        _previousLargest = largest;
        return largest <= FullScaleMicrostrain;
    }

    public RangeGuard Copy() => (RangeGuard)MemberwiseClone();

    public IEnumerable<string> Cautions()
    {
        if (WildFrames > 0)
        {
            yield return $"{WildFrames} lone values beyond ±50,000 microstrain were skipped as wild; "
                + $"the first is in frame {FirstWildFrame}.";
        }
    }

    /// <summary>Call it at the end of the recording.</summary>
    public void RequireFewWildFrames()
    {
        if (WildFrames * FewestFramesForEachWild > _frames)
            throw BeyondRange(FirstWildFrame, _firstValue);
    }

    private static InputException BeyondRange(long frame, double microstrain) =>
        new(
            FormattableString.Invariant($"Frame {frame} has a strain of {microstrain:G6} microstrain, ")
                + "beyond the range of ±50,000. "
                + "Check --unit and --columns; if they are right, the gauge had failed and those rows must go."
        );
}
