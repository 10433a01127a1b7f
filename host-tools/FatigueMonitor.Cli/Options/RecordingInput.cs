using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings;

namespace FatigueMonitor.Cli.Options;

/// <summary>Opens a job's recording, and tells the user how it was read.</summary>
internal static class RecordingInput
{
    /// <summary>A request for the gauges of all the job's points, one point after another.</summary>
    public static RecordingRequest Request(string path, Job job, IReadOnlyList<MeasuringPoint> points)
    {
        var columns = job.Points!.Select(point => point.Columns?.Split(',', StringSplitOptions.TrimEntries)).ToList();
        foreach (var (chosen, point) in columns.Zip(points))
        {
            if (chosen is null && points.Count > 1)
                throw new InputException("A job with several points must give the columns of each.");

            if (chosen is not null && chosen.Length != point.Rosette.Gauges)
                throw new InputException($"The rosette {point.Rosette} needs {point.Rosette.Gauges} columns, but {chosen.Length} are chosen. Change --columns or --rosette.");
        }

        return new RecordingRequest(path, points.Sum(point => point.Rosette.Gauges))
        {
            Columns = columns[0] is null ? null : [.. columns.SelectMany(chosen => chosen!)],
            Unit = job.Unit,
            Rate = job.Rate,
            Repeat = job.Repeat ?? 1,
        };
    }

    /// <summary>The recording's blocks. Its warnings are printed after the last.</summary>
    public static IEnumerable<FrameBlock> Blocks(Recording recording, Terminal terminal, CancellationToken cancellation)
    {
        foreach (var block in recording.Blocks())
        {
            cancellation.ThrowIfCancellationRequested();
            yield return block;
        }

        terminal.Warn(recording.Warnings);
    }
}
