using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Reports.Html;

/// <summary>The printable report on a recording.</summary>
public static class RecordingReport
{
    private const string Basis =
        "The remaining life follows the recording, and assumes that the load goes on as recorded.";
    private const string AboutModels =
        "The life that each model gives if the recording repeats end to end, to a damage of 1. "
        + "They are second opinions; the verdict rests on the governing figure alone.";

    /// <summary>
    /// If the life of a repeating recording is shorter than this share of the verdict's, that is said.
    /// </summary>
    private const double LeastAgreement = 0.8;

    /// <param name="name">The recording's.</param>
    /// <param name="checksum">Its SHA-256.</param>
    /// <param name="points">One for each point of the job.</param>
    public static string Html(string name, string checksum, IReadOnlyList<Assessment> points)
    {
        var page = new ReportPage($"Fatigue report: {name}");
        AddFirstPage(page, name, points);
        string At(Assessment assessment, int index) =>
            points.Count > 1 ? $": {assessment.Counted.Points[0].Label(index)}" : "";
        foreach (var (index, assessment) in points.Index())
        {
            page.Part($"Evidence{At(assessment, index)}");
            AddEvidence(page, assessment.Counted);
            page.Part($"Inputs{At(assessment, index)}");
            page.Table(
                [],
                [
                    ["recording", name],
                    ["its SHA-256", checksum],
                    .. InputRows.Of(assessment.Counted),
                ],
                "facts"
            );
        }

        foreach (var (index, assessment) in points.Index())
        {
            page.Part($"Appendix{At(assessment, index)}");
            AddModels(page, assessment);
        }

        return page.ToString();
    }

    private static void AddFirstPage(ReportPage page, string name, IReadOnlyList<Assessment> points)
    {
        var first = points[0].Counted;
        string length = first.Source!.IsRateAssumed
            ? "Its length in time is not known"
            : Figures.Duration(first.RunningSeconds());
        var setups = points.Select(one => PointDescription.Of(one.Counted.Points[0].Source!.Point)).Distinct().ToList();
        string[][] facts =
        [
            ["Recording", name],
            ["Part", setups is [var same] ? same : $"{points.Count} points, each with its own setup"],
            ["Period", $"{length}: {first.Frames:N0} frames at {Figures.Rate(first)}"],
        ];
        page.Table([], facts, "facts");
        PointVerdict.AddAll(page, [.. points.Select(VerdictOf)], Basis);

        var warnings = points
            .SelectMany(
                (one, index) => Warnings(one).Select(text => (Text: text, Label: one.Counted.Points[0].Label(index)))
            )
            .GroupBy(one => one.Text, one => one.Label)
            .ToList();
        page.Heading("Warnings");
        if (warnings.Count == 0)
            page.Paragraph("None bears on the verdict.");
        page.Warnings(
            warnings.Select(same =>
                same.Count() >= points.Count ? same.Key : $"At {string.Join(", ", same)}: {same.Key}"
            )
        );
        page.Signatures();
    }

    private static PointVerdict VerdictOf(Assessment assessment, int index)
    {
        var (counted, point) = (assessment.Counted, assessment.Counted.Points[0]);
        double repeats = RemainingLife.Of(point.Limit, point.GoverningDamage(), point.CountedDamage(point.Model));
        string time = Figures.RunningTime(repeats, counted);
        string remaining = repeats switch
        {
            0 => "none",
            double.PositiveInfinity => "unlimited",
            _ when time == "" => $"{Figures.Life(repeats)} more times this recording",
            _ => $"{time}, or {Figures.Life(repeats)} more times this recording",
        };
        return new(
            point.Label(index),
            point,
            Rule.Of(point.Model, PointDescription.Of(point.Source!.Point)),
            remaining
        );
    }

    /// <summary>
    /// Those that bear on the governing figure. A design curve owes nothing to the material's fatigue data.
    /// </summary>
    private static IEnumerable<string> Warnings(Assessment assessment)
    {
        var (counted, point) = (assessment.Counted, assessment.Counted.Points[0]);
        double repeating = assessment
            .Results.FirstOrDefault(result => result.Model == point.Model && result.Lacks is null)
            ?.Life
            ?? double.PositiveInfinity;
        double ratio = repeating * point.CountedDamage(point.Model);
        string?[] warnings =
        [
            .. counted.Source!.Warnings,
            .. point.Source!.Cautions,
            .. WarningText.OnVerdict(point),
            .. point.Model == Model.Sn ? [] : point.Source.Assumptions,
            repeating < double.PositiveInfinity && ratio < LeastAgreement
                ? "If the recording repeats end to end, its open ranges close, "
                    + $"and the life is only {Figures.Percent(ratio)} of that above."
                : null,
        ];
        return warnings.OfType<string>().Distinct();
    }

    private static void AddEvidence(ReportPage page, Report counted)
    {
        var point = counted.Points[0];
        page.Heading("Time history");
        page.Picture(RecordingChart.Of(point, counted.Source!.IsRateAssumed));
        DetailSections.AddEvents(
            page,
            point,
            [.. point.Detail!.Events.Select(loop => (loop, EventText.Moment(loop.Seconds)))]
        );
        DetailSections.AddLoads(page, point, point.Detail);
        if (point.Source!.EquivalentRange is { } equivalent)
            page.Paragraph(Figures.Equivalent(equivalent));
    }

    private static void AddModels(ReportPage page, Assessment assessment)
    {
        var point = assessment.Counted.Points[0];
        var others = assessment.Results.Where(result => result.Model != point.Model).ToList();
        var lives = others.Where(result => result.Lacks is null).Select(result => (result.Model, result.Life));

        page.Heading("The other models");
        page.Paragraph(AboutModels);
        page.Charts([LivesChart.Of((point.Model, 1 / point.CountedDamage(point.Model)), lives, "times the recording")]);
        var rows = ModelRows.Of(assessment with { Results = others }).Select(row => new[] { row[0], row[3] });
        page.Table([ModelRows.Header[0], ModelRows.Header[3]], rows);
        page.Paragraph($"They ran with: {assessment.Choices}.");
        foreach (
            string caution in AssessmentText
                .Cautions(assessment.Counted)
                .Concat(assessment.Cautions)
                .Except(Warnings(assessment))
        )
        {
            page.Paragraph(caution);
        }

        if (assessment.Results.FirstOrDefault(result => result.ByAngle.Any(plane => plane.Damage > 0)) is { } planes)
        {
            page.Heading("Damage by plane");
            page.Charts([Plots.DamageByAngle(planes.ByAngle)]);
        }
    }
}
