using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Models;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Recordings.Counting;
using FatigueMonitor.Recordings.Files;
using FatigueMonitor.Recordings.Timing;

namespace FatigueMonitor.Recordings.Assessing;

/// <summary>A recording held in memory, for the models that need all of it at once.</summary>
public sealed class WholeRecording
{
    private const int MostFrames = 10_000_000;
    private const string Uneven = "The time steps are uneven, but the host's models weight all frames alike in f_NP.";

    private WholeRecording(LoadBlock block, Report counted)
    {
        Block = block;
        Counted = counted;
    }

    /// <summary>
    /// What the device's engine made of it. Stresses alone reach the engine as their elastic strains.
    /// </summary>
    public Report Counted { get; }

    /// <summary>Its good frames.</summary>
    internal LoadBlock Block { get; }

    /// <summary>
    /// One for each of the job's points. Each is read when its turn comes, so that only one is in memory.
    /// </summary>
    public static IEnumerable<WholeRecording> Read(string path, Job job, IReadingMonitor monitor, Stream? input = null)
    {
        var points = job.EachPoint();
        if (points.Count > 1 && points.Any(point => JobRecording.ColumnsOf(point) is null))
            throw JobRecording.NoColumnsOfSeveral();

        using var copy = input is null && path == "-" && points.Count > 1 ? CopyInput() : null;

        foreach (var point in points)
            yield return Read(path, input ?? copy, job.Narrowed(point), monitor);
    }

    /// <summary>Standard input in a file of its own, which can be read more than once.</summary>
    public static Stream CopyInput()
    {
        var copy = ScratchFile.Create();
        Console.OpenStandardInput().CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    private static WholeRecording Read(string path, Stream? copy, Job job, IReadingMonitor monitor)
    {
        var settings = job.OnlyPoint();
        var provisional = settings.ToProvisionalPoint();
        var verdict = Verdict.Of(job, provisional);
        using var recording = Open(path, copy, job, provisional.Rosette);
        var columns = Columns.Of(recording);
        JobRecording.CheckNames(columns.Strains.Select(column => recording.Chosen[column]), job, monitor.Warn);
        if (!columns.Suit(provisional.Rosette))
            throw WrongColumns(path, columns, provisional.Rosette);

        var counter = new PointCounter(
            settings,
            verdict,
            recording,
            columns.HasStrains ? columns.Strains : columns.Stresses
        );
        var point = counter.Counter.Point;
        var envelope = new Envelope(columns.HasStrains ? "strain, µε" : "stress, MPa");
        var blocks = Enveloped(
            monitor.Follow(recording),
            recording,
            columns.HasStrains ? columns.Strains : columns.Stresses,
            envelope
        );
        var values = ReadFrames(path, blocks, columns, counter, out bool isUneven);
        var load = LoadBlock.Of(point, values, columns.HasStrains, columns.Stresses.Length > 0);
        var counted = counter.Result(job.EquivalentRange);
        var read = columns.All.Select(column => recording.Chosen[column]).Where(column => !column.IsAbsent);
        var source = counted.Source! with
        {
            Columns = [.. read.Select(column => column.Name)],
            ReadAs = settings.HasBridges ? "as a shaft's bridges" : columns.Describe(point.Rosette),
            Envelope = envelope,
            Cautions = isUneven ? [.. counted.Source.Cautions, Uneven] : counted.Source.Cautions,
        };
        var report = new Report
        {
            Frames = counter.Counter.Frames,
            SkippedFrames = counter.Counter.Frames - load.Length,
            Seconds = load.Length / recording.Rate,
            Rate = recording.Rate,
            Source = JobRecording.SourceOf(recording),
            Points = [counted with { Source = source }],
        };
        return new WholeRecording(load, report);
    }

    private static Recording Open(string path, Stream? copy, Job job, Rosette rosette)
    {
        bool isStressOnly = string.Equals(job.Unit, "MPa", StringComparison.OrdinalIgnoreCase);
        var request = JobRecording.Request(path, job, isStressOnly ? 3 : rosette.Gauges) with
        {
            Columns = JobRecording.ColumnsOf(job.OnlyPoint()),
            Copy = copy,
            AllowsStress = true,
            TakesStressAlone = true,
        };
        return Recording.Open(request);
    }

    private static IEnumerable<FrameBlock> Enveloped(
        IEnumerable<FrameBlock> blocks,
        Recording recording,
        int[] columns,
        Envelope envelope
    )
    {
        var clock = default(FrameClock);
        double[] frame = new double[columns.Length];
        foreach (var block in blocks)
        {
            for (int index = 0; index < block.Count; index++)
            {
                for (int at = 0; at < frame.Length; at++)
                    frame[at] = block[index][columns[at]];
                double seconds = clock.Advance(block, index, recording.Rate);
                if (Array.TrueForAll(frame, value => Math.Abs(value) <= 2 * RangeGuard.FullScaleMicrostrain))
                    envelope.Add(seconds, frame);
            }

            yield return block;
        }
    }

    /// <summary>Counts every frame, and keeps the good ones end to end.</summary>
    private static List<double> ReadFrames(
        string path,
        IEnumerable<FrameBlock> blocks,
        Columns columns,
        PointCounter counter,
        out bool isUneven
    )
    {
        double mostStress = counter.Counter.Point.Material.YoungsModulusMPa / 20;
        int[] order = columns.All;
        int gauges = columns.Strains.Length;
        var range = new RangeGuard();
        var values = new List<double>();

        // One stress is σx, and the other two stay 0.
        double[] frame = new double[gauges + (columns.Stresses.Length > 0 ? 3 : 0)];
        isUneven = false;
        foreach (var block in blocks)
        {
            isUneven |= !block.Steps.IsEmpty;
            for (int index = 0; index < block.Count; index++)
            {
                for (int at = 0; at < order.Length; at++)
                {
                    frame[at] = block[index][order[at]];
                    if (at >= gauges && Math.Abs(frame[at]) > mostStress)
                        throw new InputException($"{path} has stresses that no metal bears. Give them in MPa.");
                }

                if (range.Admits(frame.AsSpan(0, gauges)) && Array.TrueForAll(frame, double.IsFinite))
                    values.AddRange(frame);
            }

            counter.Count(block);
            if (values.Count / frame.Length > MostFrames)
                throw TooLong(path);
        }

        range.RequireFewWildFrames();
        return values.Count > 0 ? values : throw NoWholeRow(path);
    }

    private static InputException WrongColumns(string path, Columns columns, Rosette rosette) =>
        new(
            $"{path} has {columns.Strains.Length} strain and {columns.Stresses.Length} stress columns. "
                + $"Give the rosette's {rosette.Gauges} strains, or σx, σy and τxy, or both."
        );

    private static InputException TooLong(string path) =>
        new(
            $"{path} has over {MostFrames:N0} frames, more than these models hold in memory. "
                + "Use fatigue analyze, or a typical part of the file."
        );

    private static InputException NoWholeRow(string path) =>
        new($"{path} has no row with a number in every column. Check the file and --columns.");

    /// <summary>Places in a frame, with the stresses in the order σx, σy, τxy.</summary>
    private sealed record Columns(int[] Strains, int[] Stresses)
    {
        public int[] All => [.. Strains, .. Stresses];

        public bool HasStrains => Strains.Length > 0;

        public static Columns Of(Recording recording)
        {
            var byIsStress = Enumerable.Range(0, recording.Columns.Count).ToLookup(at => recording.IsStress[at]);
            var stresses = ColumnNames.InStressOrder([.. byIsStress[true]], recording.Columns);
            return new Columns([.. byIsStress[false]], [.. stresses]);
        }

        public bool Suit(Rosette rosette) =>
            HasStrains ? Strains.Length == rosette.Gauges && Stresses.Length is 0 or 3 : Stresses.Length != 2;

        public string Describe(Rosette rosette) =>
            HasStrains
                ? $"as the rosette {rosette}{(Stresses.Length > 0 ? " and σx, σy and τxy" : "")}"
                : StressColumns.Describe(Stresses.Length);
    }
}
