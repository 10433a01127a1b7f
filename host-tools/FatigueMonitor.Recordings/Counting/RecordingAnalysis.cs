using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Recordings.Counting;

/// <summary>Counts a recording with the device's own engine, in constant memory.</summary>
public static class RecordingAnalysis
{
    private const string TwoStresses =
        "Stress comes as one column, or as three: σx, σy and τxy. Give a point one or three.";

    public static Report Run(string path, Job job, IReadingMonitor monitor)
    {
        var verdicts = job.EachPoint().Select(point => Verdict.Of(job, point.ToProvisionalPoint())).ToList();
        using var recording = JobRecording.Open(path, job, monitor.Warn, takesStress: true);
        var points = CountersFor(job.EachPoint(), verdicts, recording);
        foreach (var block in monitor.Follow(recording))
            points.ForEach(point => point.Count(block));

        var counters = points.ConvertAll(point => point.Counter);
        foreach (var counter in counters)
        {
            counter.Range.RequireFewWildFrames();
            if (counter.SkippedFrames() == counter.Frames)
                throw NoWholeRow(path);
        }

        return new Report
        {
            Frames = counters[0].Frames,
            SkippedFrames = counters.Max(counter => counter.SkippedFrames()),
            Seconds = counters[0].Frames / recording.Rate,
            Rate = recording.Rate,
            Source = JobRecording.SourceOf(recording),
            Points = [.. points.Select(point => point.Result(job.EquivalentRange))],
        };
    }

    private static List<PointCounter> CountersFor(
        IReadOnlyList<PointSettings> points,
        List<Verdict> verdicts,
        Recording recording
    )
    {
        var counters = new List<PointCounter>();
        int first = 0;
        foreach (var (point, verdict) in points.Zip(verdicts))
        {
            int count = points.Count == 1 ? recording.Columns.Count : point.ToProvisionalPoint().Rosette.Gauges;
            if (recording.IsStress[first] && count == 2)
                throw new InputException(TwoStresses);

            counters.Add(new PointCounter(point, verdict, recording, [.. Enumerable.Range(first, count)]));
            first += count;
        }

        return counters;
    }

    private static InputException NoWholeRow(string path) =>
        new($"{path} has no row with a number in every chosen column. Check the file and --columns.");
}
