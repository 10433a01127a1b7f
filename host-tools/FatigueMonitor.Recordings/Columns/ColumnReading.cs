using FatigueMonitor.Analysis.Jobs;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>
/// How a column's values become microstrain or MPa: x = gain·value + offset, and then x/(1 − curvature·x).
/// </summary>
/// <param name="Unit">That the values are in, once the job's own scale and offset have been applied.</param>
/// <param name="Gain">With that scale.</param>
/// <param name="Words">The same for people.</param>
internal sealed record ColumnReading(Unit Unit, double Gain, string Words)
{
    public double Offset { get; init; }

    /// <summary>A bridge whose arms do not change in opposite pairs is not quite linear.</summary>
    public double Curvature { get; init; }

    /// <summary>Nothing states the unit.</summary>
    public bool IsAssumed { get; init; }

    public static ColumnReading Of(Unit unit) => new(unit, unit.Scale, $"in {unit.Name}");

    public double Convert(double value)
    {
        double linear = (Gain * value) + Offset;
        return Curvature == 0 ? linear : linear / (1 - (Curvature * linear));
    }

    /// <summary>With a result so many times as large.</summary>
    public ColumnReading Times(double factor) =>
        this with
        {
            Gain = factor * Gain,
            Offset = factor * Offset,
            Curvature = Curvature / factor,
        };

    public ColumnReading After(ChannelSettings? channel)
    {
        if ((channel?.Scale ?? channel?.Offset) is null)
            return this;

        double scale = channel!.Scale ?? 1;
        double offset = channel.Offset ?? 0;
        string sum = offset == 0 ? "" : $" {(offset < 0 ? '−' : '+')} {Math.Abs(offset)}";
        return this with
        {
            Gain = Gain * scale,
            Offset = Gain * offset,
            Words = $"as its value × {scale}{sum} {Words}",
        };
    }
}
