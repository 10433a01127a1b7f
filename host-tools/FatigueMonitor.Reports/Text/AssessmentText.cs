using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Warnings;

namespace FatigueMonitor.Reports.Text;

/// <summary>The host's models on a recording, as lines for a terminal.</summary>
public static class AssessmentText
{
    public static IEnumerable<string> Lines(string path, Assessment assessment)
    {
        var point = assessment.Counted.Points[0];
        yield return $"{path}{(point.Name is null ? "" : $", {point.Name}")}: {Input(assessment.Counted)}";
        foreach (string column in point.Source!.ColumnsRead)
            yield return $"  {column}.";

        yield return $"{PointDescription.Of(point.Source!.Point)}; life to a damage of 1, in repeats of the file. "
            + $"The {point.Model} figure governs.";
        yield return "";
        foreach (string[] row in ModelRows.Of(assessment).Prepend(ModelRows.Header))
            yield return $"  {row[0], -14}{row[1], -12}{row[2], -17}{row[3]}".TrimEnd();
    }

    /// <summary>How the recording was read.</summary>
    public static string Input(Report counted)
    {
        var source = counted.Points[0].Source!;
        return $"{counted.Frames - counted.SkippedFrames:N0} frames at {Figures.Rate(counted)}; "
            + $"columns {string.Join(", ", source.Columns)} in {counted.Source!.Unit}, {source.ReadAs}";
    }

    /// <summary>What counting it has shown, before any model runs.</summary>
    public static IEnumerable<string> Cautions(Report counted)
    {
        var point = counted.Points[0];
        return [.. point.Source!.Cautions, .. WarningText.Of(point), .. point.Source.Assumptions];
    }
}
