using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Counting;

namespace FatigueMonitor.Cli.Commands;

internal sealed class RainflowCommand : Command
{
    private const string AboutGate = "Ignore reversals up to this size, in the file's unit. Default: 0.";

    private static readonly string About = Help.Text(
        "Count one column's cycles by ASTM E1049, in the file's own unit.",
        "rainflow run.csv --column gauge0 --gate 5 --csv > cycles.csv"
    );

    private readonly Argument<string> _file;
    private readonly Option<string> _column;
    private readonly Option<double?> _gate;
    private readonly EquivalentLoadOptions _equivalent;
    private readonly Option<bool> _json;
    private readonly Option<bool> _csv;
    private readonly Option<double?> _rate;
    private readonly Terminal _terminal;

    public RainflowCommand(Terminal terminal)
        : base("rainflow", About)
    {
        _terminal = terminal;
        _file = this.AddArgument("FILE", "A recording of any quantity, or - for standard input.");
        _column = this.AddText("--column NAME", "The column to count, by name or by number from 1.");
        _gate = this.AddNumber("--gate X", AboutGate, 0, double.MaxValue);
        _equivalent = new EquivalentLoadOptions(this);
        _json = this.AddJson();
        _csv = this.AddSwitch("--csv", "Print every cycle as CSV: range, mean, cycles, and the times of its two ends.");
        _rate = this.AddNumber(
            "--rate HZ",
            "Samples a second, for those times. Default: the file's, or 100.",
            1e-6,
            1e9
        );
        this.SetWork(Run);
    }

    private static string Counted(Recording recording)
    {
        string unit = recording.Unit is "" ? "" : $", in {recording.Unit}";
        string times = recording.IsRateAssumed
            ? $" The times assume {recording.Rate} samples a second: give --rate."
            : "";
        return $"Counted {recording.Columns[0]}{unit}.{times}";
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        bool asJson = parsed.GetValue(_json);
        bool asCsv = parsed.GetValue(_csv);
        if (asJson && asCsv)
            throw new InputException("Both --json and --csv are given. Choose one.");

        string[]? columns = parsed.GetValue(_column) is { } column ? [column] : null;
        var request = new RecordingRequest(parsed.GetRequiredValue(_file), 1)
        {
            Columns = columns,
            KeepsUnit = true,
            Rate = parsed.GetValue(_rate),
        };
        using var recording = Recording.Open(request);
        var printer = new CyclePrinter(_terminal, asJson, asCsv, _equivalent.Read(parsed));
        double gate = parsed.GetValue(_gate) ?? 0;

        // Progress would be drawn over the cycles if both went to one screen.
        bool fillsScreen = _terminal.OutputIsScreen && (asJson || asCsv);
        var progress = new ReadingProgress(fillsScreen ? _terminal.WithoutProgress() : _terminal, cancellation);
        long skipped = 0;
        if (asCsv)
            SignalRainflow.CountTimed(recording, progress, gate, printer.Add);
        else
            skipped = SignalRainflow.Count(recording, progress, gate, printer);

        printer.Finish(recording.Columns[0], recording.Unit, skipped);
        if (asCsv)
            _terminal.Note(Counted(recording));
    }
}
