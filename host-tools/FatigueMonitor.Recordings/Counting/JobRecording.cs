using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Counting;

/// <summary>Opens a recording for a job.</summary>
public static class JobRecording
{
    /// <summary>Its frames hold the gauges of all the job's points, one point after another.</summary>
    /// <param name="path">A file, or - for standard input.</param>
    /// <param name="job">Gives the columns, the unit, the rate and the repeats.</param>
    /// <param name="warn">Told of column names that do not suit the rosette.</param>
    /// <param name="takesStress">Whether stresses may stand in for a point's strains.</param>
    public static Recording Open(string path, Job job, Action<string> warn, bool takesStress = false)
    {
        var recording = Recording.Open(Request(path, job) with { TakesStressAlone = takesStress });
        try
        {
            CheckNames(recording.Chosen, job, warn);

            return recording;
        }
        catch (InputException)
        {
            recording.Dispose();
            throw;
        }
    }

    /// <summary>In words, what each of its columns of strain is taken for.</summary>
    public static IEnumerable<string> ColumnsRead(Recording recording) => ColumnsRead(recording.Chosen);

    internal static IEnumerable<string> ColumnsRead(IEnumerable<ChosenColumn> columns) =>
        columns.Where(column => !column.IsAbsent).Select(column => column.Describe());

    /// <summary>A bridge that a shaft lacks takes the other's column, and reads it as zero.</summary>
    internal static string[]? ColumnsOf(PointSettings point) =>
        point.Shaft is { HasBridges: true } shaft
            ? [shaft.Bending ?? shaft.Torque!, shaft.Torque ?? shaft.Bending!]
            : point.Columns?.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>
    /// A request with all that the job says of its columns and its rate, but not which columns they are.
    /// </summary>
    internal static RecordingRequest Request(string path, Job job, int channels) =>
        new(path, channels)
        {
            Unit = job.Unit,
            ChannelSettings = job.Channels,
            Uses = [.. job.EachPoint().SelectMany(GaugeUse.Of)],
            Rate = job.OverridesRate ? job.Rate : null,
            FallbackRate = job.Rate,
        };

    internal static RecordingSource SourceOf(Recording recording) =>
        new(recording.Unit, recording.IsRateAssumed, recording.Warnings);

    internal static RecordingRequest Request(string path, Job job)
    {
        var points = job.EachPoint();
        var columns = new List<string>();
        int gauges = 0;
        foreach (var point in points)
        {
            var rosette = point.ToProvisionalPoint().Rosette;
            string[]? chosen = ColumnsOf(point);
            if (chosen is null && points.Count > 1)
                throw NoColumnsOfSeveral();

            bool mayBeOneStress = chosen is [_] && points.Count == 1;
            if (chosen is not null && chosen.Length != rosette.Gauges && !mayBeOneStress)
                throw WrongColumnCount(rosette, chosen.Length);

            columns.AddRange(chosen ?? []);
            gauges += rosette.Gauges;
        }

        return Request(path, job, gauges) with
        {
            Columns = columns.Count == 0 ? null : columns,
            Repeat = job.Repeat ?? 1,
        };
    }

    /// <summary>Whether the names of the columns of strain suit their angles and roles.</summary>
    internal static void CheckNames(IEnumerable<ChosenColumn> columns, Job job, Action<string> warn)
    {
        foreach (var point in job.EachPoint())
        {
            var rosette = point.ToProvisionalPoint().Rosette;
            List<ChosenColumn> strains = [.. columns.Take(rosette.Gauges).Where(column => !column.IsStress)];
            ColumnNames.CheckAngles(
                strains.Select(column => column.Name),
                rosette,
                isGiven: point.Rosette is not null,
                warn
            );
            RoleNames.Check(strains, warn);
            columns = columns.Skip(rosette.Gauges);
        }
    }

    internal static InputException NoColumnsOfSeveral() =>
        new("A job with several points must give the columns of each.");

    private static InputException WrongColumnCount(Rosette rosette, int chosen) =>
        new(
            $"The rosette {rosette} needs {rosette.Gauges} columns, but {chosen} are chosen. "
                + "Change --columns or --rosette."
        );
}
