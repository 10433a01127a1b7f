namespace FatigueMonitor.Recordings.Tables;

/// <param name="Index">From 0.</param>
/// <param name="Heading">Empty if the file gives none.</param>
/// <param name="Kind">What its cells hold.</param>
internal sealed record Column(int Index, string Heading, CellKind Kind = CellKind.Number)
{
    public string Name => Heading.Length > 0 ? Heading : $"column {Index + 1}";

    /// <summary>A unit that the file gives apart from the heading.</summary>
    public string? StatedUnit { get; init; }

    /// <summary>Samples a second, if the file says.</summary>
    public double? Rate { get; init; }

    /// <summary>Columns share a time column only within a group.</summary>
    public string Group { get; init; } = "";

    /// <summary>Its first values, where the format makes us guess what a column is.</summary>
    public IReadOnlyList<double> Sample { get; init; } = [];
}
