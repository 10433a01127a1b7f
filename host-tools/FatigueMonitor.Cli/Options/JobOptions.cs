using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Jobs;

namespace FatigueMonitor.Cli.Options;

/// <summary>The options that describe a job. A flag wins over the job file.</summary>
internal sealed class JobOptions
{
    private const string AboutMaterial =
        "A name from fatigue materials list, such as S355 or 42CrMo4, or a material file.";
    private const string AboutUnit =
        "microstrain, strain, percent or mm/m; or MPa. Default: the file's, or microstrain.";
    private const string ColumnsOfSeveral =
        "--columns cannot serve the job's several points. Give each its columns in the job file.";

    private readonly Option<string> _material;
    private readonly Option<string> _rosette;
    private readonly Option<string>? _columns;
    private readonly Option<string>? _unit;
    private readonly Option<double?> _gate;
    private readonly Option<double?> _fat;
    private readonly Option<string> _curve;
    private readonly Option<double?> _rate;
    private readonly Option<int?>? _repeat;
    private readonly Option<string> _job;
    private readonly Option<string> _point;
    private readonly Option[] _options;

    public JobOptions(Command command, bool readsRecording = true, bool repeats = true)
    {
        int earlier = command.Options.Count;
        _material = command.AddText("--material NAME|FILE", AboutMaterial);
        _rosette = command.AddText("--rosette ANGLES", "Any three angles; 0,90; 0; or tube. Default: 0,45,90.");
        if (readsRecording)
        {
            _columns = command.AddText("--columns A,B,C", "The gauges' columns, by name or by number from 1.");
            _unit = command.AddText("--unit UNIT", AboutUnit);
        }

        _gate = command.AddNumber("--gate MICROSTRAIN", "Ignore reversals up to this size. Default: 10.", 0, 5000);
        _fat = command.AddNumber("--fat MPA", "A FAT class as the design curve, in place of the job's.", 5, 2000);
        _curve = command.AddText("--curve NAME", "Or a standard's curve, such as DNV-RP-C203:F or EN1993-1-9:71.");
        _rate = command.AddNumber("--rate HZ", "Frames a second. Default: the file's, the job's, or 100.", 1e-6, 1e9);
        if (readsRecording && repeats)
        {
            _repeat = new("--repeat") { HelpName = "N", Description = "Play the file N times, end to end." };
            command.Add(_repeat);
        }

        _job = command.AddText("--job FILE", "A JSON file of these settings and more.");
        _point = command.AddText("--point NAME", "Only this one of the job's points.");
        _options = [.. command.Options.Skip(earlier)];
    }

    /// <summary>The names of those that are on the command line.</summary>
    public List<string> Given(ParseResult parsed) => [.. _options.Where(parsed.IsGiven).Select(option => option.Name)];

    /// <summary>
    /// The job with the flags applied, and every one of its points spelled out in <see cref="Job.Points"/>.
    /// </summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="fallback">The job where no file is given.</param>
    public Job Read(ParseResult parsed, Job? fallback = null)
    {
        var job = parsed.GetValue(_job) is { } path ? Job.Read(path) : fallback ?? new Job();
        if (parsed.GetValue(_point) is { } name)
            job = job.Narrowed(name);

        var flags = new PointSettings
        {
            Material = parsed.GetValue(_material),
            Rosette = parsed.GetValue(_rosette),
            Columns = ValueOf(parsed, _columns),
            Gate = parsed.GetValue(_gate),
            DesignCurve = Curve(parsed.GetValue(_fat), parsed.GetValue(_curve)),
        };
        job = job with
        {
            Points = [.. job.EachPoint().Select(flags.Over)],
            Unit = ValueOf(parsed, _unit) ?? job.Unit,
            Rate = parsed.GetValue(_rate) ?? job.Rate,
            OverridesRate = parsed.IsGiven(_rate),
            Repeat = ValueOf(parsed, _repeat) ?? job.Repeat,
        };
        return job switch
        {
            { Repeat: < 1 } => throw new InputException($"The repeat is {job.Repeat}, but must be 1 or more."),
            { Rate: <= 0 } => throw NotPositive("rate", job.Rate),
            { DamageLimit: <= 0 } => throw NotPositive("damageLimit", job.DamageLimit),
            { Points.Count: > 1 } when flags.Columns is not null => throw new InputException(ColumnsOfSeveral),
            _ => job,
        };
    }

    private static T? ValueOf<T>(ParseResult parsed, Option<T>? option) =>
        option is null ? default : parsed.GetValue(option);

    private static DesignCurve? Curve(double? fat, string? standard) =>
        (fat, standard) switch
        {
            (null, null) => null,
            (_, null) => new() { Fat = fat },
            (null, _) => new() { Standard = standard },
            _ => throw new InputException("Both --fat and --curve are given. Choose one."),
        };

    private static InputException NotPositive(string name, double? value) =>
        new($"The {name} is {value}, but must be above 0.");
}
