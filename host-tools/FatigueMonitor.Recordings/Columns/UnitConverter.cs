using FatigueMonitor.Analysis.Counting;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Scales frames, and judges by their extremes whether the units can be right.</summary>
internal sealed class UnitConverter(ColumnReading[] readings, bool keepsUnit)
{
    // Metal breaks before an absolute strain of 0.1, and a gauge's noise alone passes 0.1 microstrain.
    private const double LargestAbsoluteStrain = 0.1,
        LargestPercent = 3;

    // As they stand in the file.
    private readonly double[] _lowest = Array.ConvertAll(readings, _ => double.PositiveInfinity);
    private readonly double[] _highest = Array.ConvertAll(readings, _ => double.NegativeInfinity);

    public List<string> Warnings { get; } = [];

    /// <summary>Microstrain is assumed, and the values so far are too small for it.</summary>
    public bool IsUnitInDoubt => AssumedPeak() < LargestPercent;

    /// <summary>Turns a frame into microstrain and MPa. False if a value is missing.</summary>
    public bool Convert(Span<double> frame)
    {
        bool isWhole = true;
        for (int at = 0; at < frame.Length; at++)
        {
            double value = frame[at];
            if (!double.IsFinite(frame[at] = keepsUnit ? value : readings[at].Convert(value)))
            {
                frame[at] = double.NaN;
                isWhole = false;
                continue;
            }

            if (value < _lowest[at])
                _lowest[at] = value;

            if (value > _highest[at])
                _highest[at] = value;
        }

        return isWhole;
    }

    /// <summary>For the end of the file: a quiet start proves nothing.</summary>
    public void RequirePlausibleValues()
    {
        double code = _lowest
            .Concat(_highest)
            .FirstOrDefault(value => Math.Abs(value) is 6999 or 7999 or 9999 or 99999);
        if (
            code != 0
            && !keepsUnit
            && readings.Any(reading => Math.Abs(reading.Convert(code)) <= RangeGuard.FullScaleMicrostrain)
        )
        {
            Warnings.Add(UnitMessages.FailureCode(code));
        }

        if (AssumedPeak() is not (< LargestPercent and var peak))
            return;

        Warnings.Add(
            peak < LargestAbsoluteStrain ? throw UnitMessages.LooksAbsolute(peak) : UnitMessages.MayBePercent(peak)
        );
    }

    /// <summary>Null if no unit is assumed, or no strain has moved.</summary>
    private double? AssumedPeak()
    {
        double? Peak(ColumnReading reading, int at) =>
            _highest[at] > _lowest[at] && reading.Unit.Quantity == Quantity.Strain
                ? Math.Max(Math.Abs(reading.Convert(_highest[at])), Math.Abs(reading.Convert(_lowest[at])))
                : null;
        return readings.Any(reading => reading.IsAssumed) ? readings.Select(Peak).Max() : null;
    }
}
