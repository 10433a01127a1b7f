using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links;
using Spectre.Console;

namespace FatigueMonitor.Cli.Printing;

/// <summary>A device's state in a word or two, its colour on a screen, and how urgent it is.</summary>
internal sealed record Health(string Word, Color Colour, int Rank)
{
    /// <param name="presence">The device's.</param>
    /// <param name="report">Its latest. One spent point, or a trip, is the whole part's.</param>
    /// <param name="hasWarnings">Of the line's own point, or of the device.</param>
    public static Health Of(Presence presence, Report? report, bool hasWarnings)
    {
        string?[] words =
        [
            report?.Points.Any(point => point.GoverningDamage() >= point.Limit) == true ? "LIMIT" : null,
            report?.Warnings.Contains(Warning.Tripped) == true ? "TRIPPED" : null,
            presence switch
            {
                Presence.Offline => "OFFLINE",
                Presence.Silent => "SILENT",
                Presence.Unheard => "NOT HEARD YET",
                _ => null,
            },
        ];
        return words is [null, null, null]
            ? hasWarnings
                ? new("WARNING", Color.Yellow, 1)
                : new("ok", Color.Green, 0)
            : new(string.Join(", ", words.OfType<string>()), Color.Red, words is [null, null, _] ? 2 : 3);
    }
}
