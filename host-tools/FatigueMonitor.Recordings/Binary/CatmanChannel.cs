using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Binary;

/// <param name="Name">As the file gives it.</param>
/// <param name="UnitText">As the file gives it.</param>
/// <param name="Step">Milliseconds between values, or 0.</param>
/// <param name="Samples">Of the type Text if it holds no numbers.</param>
internal sealed record CatmanChannel(string Name, string UnitText, double Step, Samples Samples)
{
    /// <summary>Two-byte values divide the span between two doubles, which stand before them.</summary>
    public const int SpanBytes = 16;

    public Unit? Unit { get; } = Unit.Parse(UnitText);

    public bool IsTime => Unit is { Quantity: Quantity.Time, Name: not "µs" };

    /// <summary>With fewer than 8 bytes, time soon moves in steps coarser than the samples.</summary>
    public bool IsCoarseTime => IsTime && Samples.Type != SampleType.Double;

    /// <summary>Whether a value stands for an overflow or a dead sensor.</summary>
    public bool IsOverflow(double value)
    {
        const double Marker = 1e6,
            Absurd = 1e15,
            MostMicrostrain = 5e5;
        double size = Math.Abs(value);

        // A zero offset or a formula moves the marker, but not as far as any strain that a gauge can read.
        bool isNoStrain = Unit is { Quantity: Quantity.Strain } && size * Unit.Scale >= MostMicrostrain;
        return !IsTime && (size is Marker or >= Absurd || isNoStrain);
    }
}
