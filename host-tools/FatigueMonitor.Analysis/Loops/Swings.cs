namespace FatigueMonitor.Analysis.Loops;

/// <summary>How far one axis moves in a loop, and in how many legs.</summary>
internal readonly record struct Swings(double Range, double Legs)
{
    /// <summary>A leg is a swing of more than this share of its axis's range in the loop.</summary>
    private const double LegGate = 0.75;

    public static Swings Of(ReadOnlySpan<double> values)
    {
        double range = Extent.Of(values).Range;
        return new Swings(range, Math.Max(1, LegEnds(values, range).Count - 1));
    }

    public static List<int> LegEnds(ReadOnlySpan<double> values, double range) =>
        LoopCounter.TurningPoints(values, LegGate * range);
}
