namespace FatigueMonitor.Reports.Charts;

/// <summary>A colour for paper, and the class by which a page with a theme gives it another.</summary>
internal sealed record Ink(string Name, string Colour)
{
    public static Ink Text { get; } = new("text", "#1a1a1a");

    public static Ink Blue { get; } = new("accent", "#1f5fa8");

    public static Ink Orange { get; } = new("heat", "#c4560a");

    public static Ink Red { get; } = new("bad", "#b3201b");

    public static Ink Grey { get; } = new("quiet", "#666");

    public static Ink Grid { get; } = new("grid", "#e2e2e2");

    /// <summary>As attributes of an element that draws with currentColor.</summary>
    public override string ToString() => $"class=\"ink-{Name}\" color=\"{Colour}\"";
}
