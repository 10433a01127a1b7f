using System.CommandLine;
using System.Security.Cryptography;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings.Assessing;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Html;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private const string OnlyCurve = "Of a stored device, only the design curve can be changed.";
    private const string NoSubject =
        "There is nothing to report on. Name a recording, or a stored device with --device.";

    private static readonly string About = Help.Text(
        "Write one printable HTML file on a recording or a stored device.",
        "report run.csv --material S460N",
        "report --device shaft-1 --fat 71"
    );

    private static readonly string[] ForBoth = ["--output", "--fat", "--curve", "--job", "--slope", "--cycles"];

    private readonly Argument<string> _file;
    private readonly Option<string> _output;
    private readonly Option<string> _device;
    private readonly Option<string> _run;
    private readonly StoreOptions _store;
    private readonly JobOptions _job;
    private readonly AssessOptions _models;
    private readonly EquivalentLoadOptions _equivalent;
    private readonly Terminal _terminal;

    public ReportCommand(Terminal terminal)
        : base("report", About)
    {
        _terminal = terminal;
        _file = this.AddArgument("FILE", "A recording. Leave it out to report on a stored device.");
        _file.Arity = ArgumentArity.ZeroOrOne;
        _output = this.AddText(
            "--output FILE",
            "Where to write. Default: the recording's or the device's name, with -report.html."
        );
        _output.Aliases.Add("-o");
        _device = this.AddText("--device ID", "A device that a station has stored.");
        _device.Aliases.Add("--id");
        _run = this.AddText("--run NAME", "One of its runs, by name or number. Default: the latest.");
        _store = new StoreOptions(this);
        _job = new JobOptions(this, repeats: false);
        _models = new AssessOptions(this);
        _equivalent = new EquivalentLoadOptions(this);
        this.SetWork(Run);
    }

    private static InputException Stray(Option option, string? file) =>
        file is null
            ? new($"{option.Name} is for a recording, but none is named. {OnlyCurve}")
            : new($"{option.Name} is for a stored device. Leave it out, or leave out {file}.");

    private static string NameOf(string file) => file == "-" ? "recording" : Path.GetFileNameWithoutExtension(file);

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string? file = parsed.GetValue(_file);
        string? device = parsed.GetValue(_device);
        RefuseStrayOptions(parsed, file);
        string name = file is null ? Path.GetFileName(device ?? throw new InputException(NoSubject)) : NameOf(file);
        if (parsed.GetValue(_run) is { } run)
            name += $"-{string.Concat(run.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'))}";

        string output = OutputFile.Require(parsed.GetValue(_output) ?? $"{name}-report.html", ".html");
        var job = _equivalent.Over(_job.Read(parsed), parsed);
        string html = file is null ? OfDevice(parsed, device!, job) : OfRecording(parsed, file, job, cancellation);
        File.WriteAllText(output, html);
        _terminal.Print($"Wrote {output}.");
    }

    private void RefuseStrayOptions(ParseResult parsed, string? file)
    {
        Option[] forDevice = [_device, _run, .. _store.Options];
        var given = Options.Where(option => parsed.IsGiven(option) && !ForBoth.Contains(option.Name));
        bool isOfDevice = file is null;
        if (given.FirstOrDefault(option => forDevice.Contains(option) != isOfDevice) is { } stray)
            throw Stray(stray, file);
    }

    private string OfDevice(ParseResult parsed, string id, Job job)
    {
        var (folder, connection) = _store.Read(parsed);
        var device = StoredDevices.Read(folder, connection, id, parsed.GetValue(_run));
        var otherCurves = _job.Given(parsed) is [] ? null : OtherCurve.Of(job, device.Report);
        return DeviceReport.Html(device, otherCurves, job.EquivalentRange);
    }

    private string OfRecording(ParseResult parsed, string path, Job job, CancellationToken cancellation)
    {
        // A pipe can be read only once.
        using var input = path == "-" ? WholeRecording.CopyInput() : null;
        var points = AssessCommand.Assess(path, job, _models.Read(parsed), _terminal, input, cancellation);
        using var file =
            input is null && new FileInfo(path).Length > 0
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
                : null;
        input?.Position = 0;
        string checksum = (input ?? file) is { CanSeek: true } bytes
            ? Convert.ToHexStringLower(SHA256.HashData(bytes))
            : "none: it came through a named pipe";
        return RecordingReport.Html(path == "-" ? "standard input" : Path.GetFileName(path), checksum, points);
    }
}
