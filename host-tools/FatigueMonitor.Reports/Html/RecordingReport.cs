using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Html;

/// <summary>The printable report on a recording.</summary>
public static class RecordingReport
{
    private const string AsCounted = "As a device would count it, with open ranges as half cycles:";

    private const string AsAssessed =
        "By the published models, if the recording repeats end to end, so that every range closes. "
        + "Life is to a damage of 1.";

    private static readonly string[] Header = ["model", "damage", "closed cycles only", "repeats", "running time"];
    private static readonly string[] Overview = ["point", "governed by", .. Header[1..]];

    /// <param name="name">The recording's.</param>
    /// <param name="points">One for each point of the job.</param>
    public static string Html(string name, IReadOnlyList<Assessment> points)
    {
        var page = new ReportPage($"Fatigue report: {name}");
        if (points.Count > 1)
            page.Table(Overview, points.Select(OverviewRow));

        foreach (var (index, assessment) in points.Index())
        {
            if (points.Count > 1)
                page.Part(assessment.Counted.Points[0].Label(index));

            AddPoint(page, assessment);
        }

        return page.ToString();
    }

    private static string[] OverviewRow(Assessment assessment, int index)
    {
        var point = assessment.Counted.Points[0];
        return [point.Label(index), .. DamageRow(assessment.Counted, point.Model)];
    }

    private static void AddPoint(ReportPage page, Assessment assessment)
    {
        var counted = assessment.Counted;
        var point = counted.Points[0];
        page.Heading("Data quality and warnings");
        page.Paragraph($"{AssessmentText.Input(counted)}. {counted.SkippedFrames:N0} frames were skipped.");
        page.Warnings([.. counted.Source!.Warnings, .. AssessmentText.Cautions(counted), .. assessment.Cautions]);

        page.Heading("Inputs and assumptions");
        page.Table(
            [],
            [
                ["columns", string.Join(". ", point.Source!.ColumnsRead)],
                .. InputRows.Of(point.Source.Point),
                ["models", assessment.Choices],
            ]
        );

        page.Heading("Damage and life");
        page.Paragraph($"{Figures.Verdict(point)} {AsCounted} {Figures.Cycles(point)}");
        page.Table(Header, point.Models().Select(model => DamageRow(counted, model)));
        if (point.Source.EquivalentRange is { } equivalent)
            page.Paragraph(Figures.Equivalent(equivalent));

        page.Paragraph(AsAssessed);
        page.Table(ModelRows.Header, ModelRows.Of(assessment));
        page.Charts([
            Plots.DamageOverTime(
                point.Model,
                [(0, 0), .. point.Source.DamageOverTime.Select(at => (at.Seconds, at.Damage))]
            ),
        ]);
        DetailSections.AddEvents(
            page,
            point,
            [.. point.Detail!.Events.Select(loop => (loop, EventText.Moment(loop.Seconds)))]
        );
        DetailSections.AddPathAndMatrix(page, point.Detail);
        if (assessment.Results.FirstOrDefault(result => result.ByAngle.Any(plane => plane.Damage > 0)) is { } planes)
        {
            page.Heading("Damage by plane");
            page.Charts([Plots.DamageByAngle(planes.ByAngle)]);
        }
    }

    private static string[] DamageRow(Report counted, Model model)
    {
        var point = counted.Points[0];
        double repeats = RemainingLife.InRepeats(point, model);
        string damage = Figures.Damage(point.Damage[model]);
        string closed = Figures.Damage(point.ClosedDamage[model]);
        return [model.Name, damage, closed, Figures.Life(repeats), Figures.RunningTime(repeats, counted)];
    }
}
