using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Html;

/// <summary>The pictures of one point's worst loop and its cycles.</summary>
internal static class DetailSections
{
    private const string AboutMatrix =
        "Cycles by principal strain range (rows) and mean (columns), in microstrain. "
        + "The darker a cell, the more hull damage it did.";

    private const string AboutPlanes =
        "A device keeps no damage by plane. "
        + "This shows which planes its worst loop shears most; report on a raw capture for their damage.";

    public static void AddPathAndMatrix(ReportPage page, PointDetail detail)
    {
        if (detail.WorstPath() is { Length: > 1 } path)
        {
            page.Heading("Strain path");
            page.Charts(Plots.LoopInHull(path));
        }

        if (detail.Matrix.Cells.Length > 0)
        {
            page.Heading("Cycle matrix");
            page.Paragraph(AboutMatrix);
            page.Matrix(detail.Matrix);
        }
    }

    /// <summary>The table of events, and the strains around the first of them where those are known.</summary>
    public static void AddEvents(
        ReportPage page,
        PointReport point,
        IReadOnlyList<(LoopEvent Loop, string When)> events
    )
    {
        const int MostDrawn = 2;
        if (events.Count == 0)
            return;

        page.Heading("Most damaging loops");
        page.Table(
            EventText.Header,
            events.Select(one => EventText.Row(one.Loop, one.When, point.CountedDamage(point.Model)))
        );
        var traced = events.Where(one => one.Loop.Strains is not null).Take(MostDrawn).ToList();
        if (traced.Count > 0)
            page.Charts(traced.ConvertAll(one => Plots.Strains($"Strains at {one.When}", one.Loop.Strains!)));
    }

    /// <summary>A device keeps no history to count on each plane, so its worst loop stands in.</summary>
    public static void AddPlanesOfWorstLoop(ReportPage page, PointDetail detail)
    {
        if (detail.WorstPath() is not { Length: > 1 } path)
            return;

        page.Heading("Strain by plane");
        page.Paragraph(AboutPlanes);
        page.Charts([Plots.ShearByAngle(path)]);
    }
}
