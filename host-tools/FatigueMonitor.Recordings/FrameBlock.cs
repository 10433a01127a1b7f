namespace FatigueMonitor.Recordings;

/// <summary>Some frames of a recording. The memory is used again for the next block.</summary>
/// <param name="Values">
/// Frame after frame: strains in microstrain, stresses in MPa, and NaN where a value is missing.
/// </param>
/// <param name="Channels">Values in a frame.</param>
/// <param name="Steps">
/// For each frame, the time since the one before in usual steps, and 1 after a gap. Empty where all are 1.
/// </param>
/// <param name="Intervals">
/// For each frame, the seconds since the one before, or NaN if the time column does not tell. Empty without one.
/// </param>
public readonly record struct FrameBlock(
    ReadOnlyMemory<double> Values,
    int Channels,
    ReadOnlyMemory<double> Steps = default,
    ReadOnlyMemory<double> Intervals = default
)
{
    public int Count => Values.Length / Channels;

    public ReadOnlySpan<double> this[int frame] => Values.Span.Slice(frame * Channels, Channels);

    public double Step(int frame) => Steps.IsEmpty ? 1 : Steps.Span[frame];

    public double Interval(int frame) => Intervals.IsEmpty ? double.NaN : Intervals.Span[frame];

    public FrameBlock Slice(int first, int count) =>
        new(
            Values.Slice(first * Channels, count * Channels),
            Channels,
            Steps.IsEmpty ? default : Steps.Slice(first, count),
            Intervals.IsEmpty ? default : Intervals.Slice(first, count)
        );
}
