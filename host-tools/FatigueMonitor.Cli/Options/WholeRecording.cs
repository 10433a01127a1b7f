using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Models;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings;
using FatigueMonitor.Station.Messages;

namespace FatigueMonitor.Cli.Options;

/// <summary>A recording held in memory, for the models that need all of it at once.</summary>
/// <param name="Block">Its good frames.</param>
/// <param name="Counted">What the device's engine made of the same frames, as an entry of "points". Stresses alone reach it as their elastic strains.</param>
/// <param name="HasStrains">Whether any were measured.</param>
/// <param name="Description">How it was read.</param>
/// <param name="Seconds">Its length, unless its rate is only assumed.</param>
/// <param name="SkippedFrames">Those with a value missing or out of range.</param>
/// <param name="Cautions">What the reader warned of.</param>
internal sealed record WholeRecording(LoadBlock Block, JsonObject Counted, bool HasStrains, string Description, double? Seconds, long SkippedFrames, IReadOnlyList<string> Cautions)
{
    private const int MostFrames = 10_000_000;

    public static WholeRecording Read(string path, Job job, MeasuringPoint point, Terminal terminal, CancellationToken cancellation)
    {
        bool isStressOnly = string.Equals(job.Unit, "MPa", StringComparison.OrdinalIgnoreCase);
        string[]? columns = JobOptions.OnlyPoint(job).Columns?.Split(',', StringSplitOptions.TrimEntries);
        using var recording = Recording.Open(new RecordingRequest(path, isStressOnly ? 3 : point.Rosette.Gauges) { Columns = columns, Unit = job.Unit, Rate = job.Rate, AllowsStress = true });
        var byKind = Enumerable.Range(0, recording.Columns.Count).ToLookup(column => recording.IsStress[column]);
        int[] order = [.. byKind[false], .. ColumnNames.InStressOrder([.. byKind[true]], recording.Columns)];
        int stresses = byKind[true].Count(), gauges = order.Length - stresses;
        ColumnNames.CheckAngles(byKind[false].Select(column => recording.Columns[column]), point.Rosette, isGiven: JobOptions.OnlyPoint(job).Rosette is not null, terminal);
        if (stresses is not (0 or 3) || (gauges != 0 && gauges != point.Rosette.Gauges))
            throw new InputException($"{path} has {gauges} strain and {stresses} stress columns. Give the rosette's {point.Rosette.Gauges} strains, or σx, σy and τxy, or both.");

        var (counter, range, frames) = (gauges > 0 ? new DamageCounter(point) : null, new RangeGuard(), new List<double[]>());
        bool isUneven = false;
        long read = 0;
        foreach (var block in RecordingInput.BlocksWithProgress(recording, terminal, cancellation))
        {
            isUneven |= !block.Steps.IsEmpty;
            read += block.Count;
            for (int index = 0; index < block.Count; index++)
            {
                double[] frame = Array.ConvertAll(order, column => block[index][column]);
                counter?.Add(frame, block.Step(index));
                if (range.Admits(frame.AsSpan(0, gauges)) && frame.All(double.IsFinite))
                    frames.Add(frame);
            }

            if (frames.Count > MostFrames)
                throw new InputException($"{path} has over {MostFrames:N0} frames, more than these models hold in memory. Use fatigue analyze, or a typical part of the file.");
        }

        range.RequireFewWildFrames();
        if (frames.Count == 0 || (stresses > 0 && frames.Exists(frame => frame[^3..].Any(stress => Math.Abs(stress) > point.Material.YoungsModulusMPa / 20))))
            throw new InputException(frames.Count == 0 ? $"{path} has no row with a number in every column. Check the file and --columns." : $"{path} has stresses that no metal bears. Give them in MPa.");

        var load = LoadBlock.Of(point, frames, gauges > 0, stresses > 0);
        var counted = (counter ?? CountElasticStrains(load)).ToJson();
        var totals = counted.Deserialize<PointReport>(JsonSerializerOptions.Web)!;
        string[] own =
        [
            .. range.WildFrames > 0 ? [range.DescribeWildFrames()] : (string[])[],
            .. isUneven ? ["The time steps are uneven, but the host's models weight all frames alike in f_NP."] : (string[])[],
            .. PlainWords.Warnings(totals with { Warnings = [.. totals.Warnings.Intersect(["undersampled"])] }),
        ];
        terminal.Warn(own);
        string what = gauges == 0 ? "as σx, σy and τxy" : $"as the rosette {point.Rosette}{(stresses > 0 ? " and σx, σy and τxy" : "")}";
        return new WholeRecording(
            load,
            counted,
            gauges > 0,
            $"{frames.Count:N0} frames at {Figures.Rate(recording.Rate, recording.IsRateAssumed)}; columns {string.Join(", ", order.Select(column => recording.Columns[column]))} in {recording.Unit}, {what}",
            recording.IsRateAssumed ? null : frames.Count / recording.Rate,
            read - frames.Count,
            [.. recording.Warnings, .. own]);
    }

    private static DamageCounter CountElasticStrains(LoadBlock block)
    {
        var counter = new DamageCounter(new MeasuringPoint(block.Material) { GateMicrostrain = 1e6 * block.Gate });
        foreach (var strain in Enumerable.Range(0, block.Length).Select(frame => block.CountedStrain(frame) * 1e6))
            counter.Add(Rosette.Rectangular.Readings(new PlaneStrain(strain.X, strain.Y, 2 * strain.Xy)));

        return counter;
    }
}
