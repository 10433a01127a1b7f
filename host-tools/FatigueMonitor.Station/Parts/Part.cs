using System.Text.Json.Serialization;
using FatigueMonitor.Analysis;

namespace FatigueMonitor.Station.Parts;

/// <summary>What people have said of the part that a device watches.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record Part
{
    private const int LongestLine = 100;
    private const int LongestNotes = 2000;

    public string? Name { get; init; }

    public string? Place { get; init; }

    public string? Notes { get; init; }

    public Thresholds? Thresholds { get; init; }

    /// <summary>With its texts trimmed.</summary>
    /// <exception cref="InputException">A text is too long, or a threshold is out of range.</exception>
    public Part Checked()
    {
        Thresholds?.Check();
        return this with { Name = Line(Name, "name"), Place = Line(Place, "place"), Notes = Lines(Notes) };
    }

    /// <summary>Its name, with the id and the place that help to find it.</summary>
    public string Label(string id)
    {
        string name = Name is null ? id : $"{Name} ({id})";
        return Place is null ? name : $"{name}, {Place}";
    }

    private static string? Line(string? text, string what) =>
        text?.Trim() switch
        {
            null or "" => null,
            { Length: <= LongestLine } line when !line.Any(char.IsControl) => line,
            _ => throw new InputException($"A part's {what} is one line of up to {LongestLine} letters."),
        };

    private static string? Lines(string? text) =>
        text?.Trim() switch
        {
            null or "" => null,
            { Length: <= LongestNotes } lines when !lines.Contains('\0') => lines,
            _ => throw new InputException($"A part's notes are text of up to {LongestNotes} letters."),
        };
}
