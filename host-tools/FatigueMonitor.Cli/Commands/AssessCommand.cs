using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Models;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings.Assessing;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Cli.Commands;

internal sealed class AssessCommand : Command
{
    private const string AboutFile =
        "Strains, stresses or both. With --unit MPa the columns are σx, σy and τxy, or σx alone.";

    private static readonly string About = Help.Text(
        "Compare the published models on a recording that repeats, in double precision.",
        "assess run.csv --material S460N --model hull --model fatemi-socie"
    );

    private readonly Argument<string> _file;
    private readonly JobOptions _job;
    private readonly AssessOptions _models;
    private readonly Option<bool> _json;
    private readonly Terminal _terminal;

    public AssessCommand(Terminal terminal)
        : base("assess", About)
    {
        _terminal = terminal;
        _file = this.AddArgument("FILE", AboutFile);
        _job = new JobOptions(this, repeats: false);
        _models = new AssessOptions(this);
        _json = this.AddJson();
        this.SetWork(Run);
    }

    /// <summary>Shows the progress, and each warning as soon as it is known.</summary>
    public static List<Assessment> Assess(
        string path,
        Job job,
        AssessmentChoices choices,
        Terminal terminal,
        Stream? input,
        CancellationToken cancellation
    )
    {
        var points = WholeRecording.Read(path, job, new ReadingProgress(terminal, cancellation), input);
        return [.. points.Select(recording => Assess(recording, choices, terminal, cancellation))];
    }

    private static Assessment Assess(
        WholeRecording recording,
        AssessmentChoices choices,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        terminal.Warn(AssessmentText.Cautions(recording.Counted));
        var progress = new ProgressLine(terminal);
        var assessment = ModelComparison.Run(
            recording,
            choices,
            part => progress.Show("Searching planes", part),
            cancellation
        );
        progress.Clear();
        terminal.Warn(assessment.Cautions);
        return assessment;
    }

    /// <summary>
    /// Of several points, the one nearest to its limit also stands at the top, where one point's result does.
    /// </summary>
    private static JsonObject ToJson(List<Assessment> points)
    {
        var json = ToJson(
            points.MinBy(point => RemainingLife.InRepeats(point.Counted.Points[0], point.Counted.Points[0].Model))!
        );
        if (points.Count > 1)
            json["points"] = new JsonArray([.. points.Select(ToJson)]);

        return json;
    }

    /// <summary>A life of null is an infinite one, so a model that could not run is listed apart.</summary>
    private static JsonObject ToJson(Assessment assessment)
    {
        var byHasRun = assessment.Results.ToLookup(result => result.Lacks is null);
        var point = assessment.Counted.Points[0];
        var members = new
        {
            point.Name,
            point.Source!.ColumnsRead,
            Input = AssessmentText.Input(assessment.Counted),
            Governing = point.Model,
            Models = byHasRun[true].Select(ToJson),
            Unavailable = byHasRun[false].Select(result => new { result.Model, result.Lacks }),
        };
        return JsonSerializer.SerializeToNode(members, JsonSerializerOptions.Web)!.AsObject();
    }

    private static JsonObject ToJson(ModelResult result)
    {
        var json = new JsonObject { ["model"] = result.Model.Name };
        foreach (var (name, value) in result.Figures.Prepend(new("life", result.Life)))
            json[name] = double.IsFinite(value) ? value : null;

        return json;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_file);
        var job = _job.Read(parsed) with { EquivalentRange = null };
        var points = Assess(path, job, _models.Read(parsed), _terminal, null, cancellation);
        if (parsed.GetValue(_json))
            _terminal.PrintJson(ToJson(points));
        else
            _terminal.Print(points.SelectMany(point => AssessmentText.Lines(path, point).Prepend("")).Skip(1));
    }
}
