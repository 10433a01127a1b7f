namespace FatigueMonitor.Reports.Charts;

/// <summary>One axis of a chart. On a logarithmic one, its ends are decimal logarithms.</summary>
internal sealed record Axis(string Title, double Low, double High, IReadOnlyList<(double Value, string Label)> Ticks)
{
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    public bool IsLogarithmic { get; init; }

    public double First => IsLogarithmic ? Math.Pow(10, Low) : Low;

    public double Last => IsLogarithmic ? Math.Pow(10, High) : High;

    /// <summary>Widened to whole decades.</summary>
    public static Axis Logarithmic(string title, IEnumerable<double> values, int mostSteps = 8)
    {
        var drawable = values.Where(value => value is > 0 and < double.PositiveInfinity);
        double[] decades = [.. drawable.Select(Math.Log10).DefaultIfEmpty()];
        double low = Math.Floor(decades.Min());
        double span = decades.Max() - low;
        double step = Math.Ceiling(Math.Max(1, span) / mostSteps);
        double high = low + (step * Math.Max(1, Math.Ceiling(span / step)));

        static string Label(double decade) => Math.Abs(decade) > 3 ? $"1e{decade}" : $"{Math.Pow(10, decade):G4}";
        var ticks = Steps(low, high, step).Select(decade => (Math.Pow(10, decade), Label(decade)));
        return new Axis(title, low, high, [.. ticks]) { IsLogarithmic = true };
    }

    /// <summary>For a few decades, with ticks at 1, 2 and 5 of each.</summary>
    public static Axis FinelyLogarithmic(string title, double least, double most)
    {
        var ticks =
            from decade in Steps(Math.Floor(Math.Log10(least)), Math.Floor(Math.Log10(most)), 1)
            from multiple in RoundSteps[..^1]
            let value = multiple * Math.Pow(10, decade)
            where value >= least && value <= most
            select (value, $"{value:G5}");
        return new Axis(title, Math.Log10(least), Math.Log10(most), [.. ticks]) { IsLogarithmic = true };
    }

    /// <summary>Widened to whole ticks.</summary>
    public static Axis Linear(string title, double low, double high, int steps = 6)
    {
        double rough =
            high - low > 1e-11 * Math.Max(Math.Abs(high), 1e-280)
                ? (high - low) / steps
                : Math.Max(1e-280, high == 0 ? 1 : Math.Abs(high) / 100);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = RoundSteps.First(multiple => multiple * decade >= rough * 0.999) * decade;
        double firstTick = Math.Floor(low / step);
        double lastTick = Math.Max(Math.Ceiling((high / step) - 1e-9), firstTick + 1);
        return Even(title, step * firstTick, step * lastTick, step);
    }

    public static Axis Even(string title, double low, double high, double step)
    {
        // Adding 0 takes the sign off a negative zero.
        string Label(double value) =>
            value != 0 && Math.Max(-low, high) < 1e-3
                ? $"{value:0.###########e0}"
                : $"{(Math.Round(value / step) * step) + 0:#,0.###############}";
        return new Axis(title, low, high, [.. Steps(low, high, step).Select(value => (value, Label(value)))]);
    }

    /// <summary>From 0 to 1. A value beyond the axis lands on its end.</summary>
    public double Place(double value) =>
        Math.Clamp(((IsLogarithmic ? Math.Log10(value) : value) - Low) / (High - Low), 0, 1);

    private static IEnumerable<double> Steps(double low, double high, double step) =>
        Enumerable.Range(0, (int)Math.Round((high - low) / step) + 1).Select(tick => low + (tick * step));
}
