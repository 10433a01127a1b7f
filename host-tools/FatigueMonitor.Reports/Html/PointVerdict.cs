using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Html;

/// <summary>One point's line on a report's first page.</summary>
/// <param name="Label">The point's.</param>
/// <param name="Point">As it is judged.</param>
/// <param name="Rule">To follow "by".</param>
/// <param name="Remaining">Its life, in words.</param>
internal sealed record PointVerdict(string Label, PointReport Point, string Rule, string Remaining)
{
    private double Used => Point.GoverningDamage() / Point.Limit;

    /// <summary>The most used point's verdict in a sentence, and a line for each.</summary>
    /// <param name="page">At its first page.</param>
    /// <param name="points">Empty if nothing is counted.</param>
    /// <param name="basis">What the remaining life assumes.</param>
    public static void AddAll(ReportPage page, IReadOnlyList<PointVerdict> points, string basis)
    {
        page.Heading("Verdict");
        if (points.MaxBy(point => point.Used) is not { } worst)
        {
            page.Verdict("Nothing has been counted, so the damage is not known.", isBad: true);
            return;
        }

        string where = points.Count > 1 || worst.Point.Name is not null ? $" at {worst.Label}" : "";
        string used = $"{Figures.Percent(worst.Used)} of the limit is used{where}, by {worst.Rule}.";
        page.Verdict(
            worst.Used >= 1 ? $"The limit is reached: {used}" : $"{used} Remaining life: {worst.Remaining}.",
            isBad: worst.Used >= 1
        );
        page.Table(["Point", "Used", "Damage", "Limit", "Remaining life", "Rule"], points.Select(point => point.Row()));
        page.Paragraph(basis);
    }

    private string[] Row()
    {
        string prior = Point.PriorDamage > 0 ? $", of which {Figures.Damage(Point.PriorDamage)} from before" : "";
        return
        [
            Label,
            Figures.Percent(Used),
            Figures.Damage(Point.GoverningDamage()) + prior,
            $"{Point.Limit}",
            Remaining,
            Rule.StartsWith("the ", StringComparison.Ordinal) ? Rule[4..] : Rule,
        ];
    }
}
