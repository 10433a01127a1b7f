namespace FatigueMonitor.Reports.Charts;

/// <summary>A chart for a page or a report, and the words that go under it. All text in the SVG is escaped.</summary>
public record Picture(string Svg, string Caption);
