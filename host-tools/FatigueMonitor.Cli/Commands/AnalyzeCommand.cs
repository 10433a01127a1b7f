using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings.Counting;
using FatigueMonitor.Recordings.Export;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Cli.Commands;

internal sealed class AnalyzeCommand : Command
{
    private static readonly string About = Help.Text(
        "Count a recording into damage, with the device's own engine.",
        "analyze run.csv --material S460N --rosette 0,45,90"
    );

    private readonly Argument<string> _file;
    private readonly JobOptions _job;
    private readonly EquivalentLoadOptions _equivalent;
    private readonly Option<string> _matrix;
    private readonly Option<string> _events;
    private readonly Option<bool> _json;
    private readonly Terminal _terminal;

    public AnalyzeCommand(Terminal terminal)
        : base("analyze", About)
    {
        _terminal = terminal;
        _file = this.AddArgument("FILE", "A recording of strains or of stresses, or - for standard input.");
        _job = new JobOptions(this);
        _equivalent = new EquivalentLoadOptions(this);
        _matrix = this.AddText("--matrix FILE", "Also write the range-mean matrix as CSV.");
        _events = this.AddText("--events FILE", "Also write the strains around the most damaging loops as CSV.");
        _json = this.AddJson();
        this.SetWork(Run);
    }

    private static string? ExportPath(ParseResult parsed, Option<string> option, string recording)
    {
        string? path = parsed.GetValue(option);
        bool isRecording = path is { Length: > 0 } && Path.GetFullPath(path) == Path.GetFullPath(recording);
        return isRecording
            ? throw new InputException(
                $"{option.Name} names the recording itself, which would be lost. Name another file."
            )
            : path;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var job = _equivalent.Over(_job.Read(parsed), parsed);
        string path = parsed.GetRequiredValue(_file);
        string? matrix = ExportPath(parsed, _matrix, path);
        string? events = ExportPath(parsed, _events, path);

        var report = RecordingAnalysis.Run(path, job, new ReadingProgress(_terminal, cancellation));
        if (matrix is not null)
            MatrixCsv.Write(matrix, report);

        if (events is not null)
            EventsCsv.Write(events, report);

        _terminal.Warn(AnalysisText.Cautions(report));
        if (parsed.GetValue(_json))
            _terminal.PrintJson(ResultJson.Write(report));
        else
            _terminal.Print(AnalysisText.Lines(path, report, job.Repeat ?? 1));
    }
}
