namespace FatigueMonitor.Recordings.Columns;

/// <summary>One place in a frame, and how it is filled.</summary>
/// <param name="Name">The job's name for its column, or else the file's.</param>
/// <param name="Use">Null where there is no rosette, or it holds a stress.</param>
/// <param name="Reading">Of its values.</param>
internal sealed record ChosenColumn(string Name, GaugeUse? Use, ColumnReading Reading)
{
    /// <summary>The job gives it no scale of its own.</summary>
    public bool IsPlainStrain { get; init; }

    public bool IsAbsent => Use?.Role == GaugeRole.Absent;

    public bool IsStress => Reading.Unit.Quantity == Quantity.Stress;

    /// <param name="role">For a column with no use of its own.</param>
    public string Describe(string role = "") =>
        $"{Name} is {Use?.Words ?? role}, {Reading.Words}{(Reading.IsAssumed ? " (assumed)" : "")}";
}
