using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Export;
using FatigueMonitor.Station.Messages;

namespace FatigueMonitor.Cli.Commands;

internal sealed class AnalyzeCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "A recording of strains, or - for standard input." };
    private readonly Option<bool> _json = Flags.Json();
    private readonly Option<string> _matrix = Flags.Text("--matrix", "FILE", "Also write the range-mean matrix as CSV.");
    private readonly JobOptions _job;
    private readonly Terminal _terminal;

    public AnalyzeCommand(Terminal terminal)
        : base("analyze", "Count a recording into damage, with the device's own engine.\n\nExample:\n  fatigue analyze run.csv --material S460N --rosette 0,45,90")
    {
        _terminal = terminal;
        Add(_file);
        _job = new JobOptions(this);
        Add(_matrix);
        Add(_json);
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), CancellationToken.None));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var job = _job.Read(parsed);
        var counters = job.Points!.Select(point => new DamageCounter(point.ToMeasuringPoint())).ToList();
        string path = parsed.GetRequiredValue(_file);
        string? matrix = parsed.GetValue(_matrix);
        if (matrix is { Length: > 0 } && Path.GetFullPath(matrix) == Path.GetFullPath(path))
            throw new InputException("--matrix names the recording itself, which would be lost. Name another file.");

        using var recording = RecordingInput.Open(path, job, [.. counters.Select(counter => counter.Point)], _terminal);
        foreach (var block in RecordingInput.BlocksWithProgress(recording, _terminal, cancellation))
            Count(block, counters);

        var points = new JsonArray();
        var columns = recording.Columns.AsEnumerable();
        foreach (var (counter, settings) in counters.Zip(job.Points!))
        {
            counter.Range.RequireFewWildFrames();
            if (counter.SkippedFrames() == counter.Frames)
                throw new InputException($"{path} has no row with a number in every chosen column. Check the file and --columns.");

            points.Add(Describe(counter, settings, job, columns.Take(counter.Point.Rosette.Gauges)));
            columns = columns.Skip(counter.Point.Rosette.Gauges);
        }

        if (matrix is not null)
            MatrixCsv.Write(matrix, points);

        var result = new JsonObject
        {
            ["frames"] = counters[0].Frames,
            ["skippedFrames"] = counters.Max(counter => counter.SkippedFrames()),
            ["seconds"] = counters[0].Frames / recording.Rate,
            ["rate"] = recording.Rate,
            ["rateIsAssumed"] = recording.IsRateAssumed,
            ["unit"] = recording.Unit,
            ["points"] = points,
        };
        var report = result.Deserialize<Report>(JsonSerializerOptions.Web)!;
        _terminal.Warn(counters.SelectMany(Cautions).Concat(PlainWords.Warnings(report)));
        if (parsed.GetValue(_json))
            _terminal.PrintJson(result);
        else
            AnalysisText.Print(_terminal, path, result, report, job.Repeat ?? 1);
    }

    private static void Count(FrameBlock block, List<DamageCounter> counters)
    {
        int firstChannel = 0;
        foreach (var counter in counters)
        {
            var values = block.Values.Span;
            for (int frame = 0, at = firstChannel; at < values.Length; frame++, at += block.Channels)
                counter.Add(values[at..], block.Step(frame));

            firstChannel += counter.Point.Rosette.Gauges;
        }
    }

    private static JsonObject Describe(DamageCounter counter, PointSettings settings, Job job, IEnumerable<string> columns)
    {
        var point = counter.ToJson();
        point["name"] = settings.Name;
        point["description"] = PointDescription.Of(counter.Point);
        point["material"] = counter.Point.Material.Name;
        point["rosette"] = counter.Point.Rosette.ToString();
        point["columns"] = JsonSerializer.SerializeToNode(columns);
        point["gate"] = counter.Point.GateMicrostrain / 1e6;
        point["model"] = job.DrivingModel;
        point["limit"] = job.DamageLimit ?? 1;
        return point;
    }

    private static IEnumerable<string> Cautions(DamageCounter counter) => counter.Range.WildFrames == 0
        ? counter.Point.Material.Assumptions()
        : counter.Point.Material.Assumptions().Append(counter.Range.DescribeWildFrames());
}
