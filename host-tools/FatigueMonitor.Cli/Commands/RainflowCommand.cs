using System.CommandLine;
using FatigueMonitor.Analysis.Rainflow;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Recordings;

namespace FatigueMonitor.Cli.Commands;

internal sealed class RainflowCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "A recording of any quantity." };
    private readonly Option<string> _column = Flags.Text("--column", "NAME", "The column to count, by name or by number from 1.");
    private readonly Option<double?> _gate = Flags.Number("--gate", "X", "Ignore reversals up to this size, in the file's unit. Default: 0.", 0, double.MaxValue);
    private readonly Option<bool> _json = Flags.Json();
    private readonly Terminal _terminal;

    public RainflowCommand(Terminal terminal)
        : base("rainflow", "Count one column's cycles by ASTM E1049, in the file's own unit.\n\nExample:\n  fatigue rainflow run.csv --column gauge0 --gate 5")
    {
        _terminal = terminal;
        Add(_file);
        Add(_column);
        Add(_gate);
        Add(_json);
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), CancellationToken.None));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var recording = Recording.Open(new RecordingRequest(parsed.GetRequiredValue(_file), 1)
        {
            Columns = parsed.GetValue(_column) is { } column ? [column] : null,
            KeepsUnit = true,
        });
        var cycles = new CycleList();
        var counter = new RainflowCounter<CycleList>(parsed.GetValue(_gate) ?? 0, cycles);
        foreach (var block in RecordingInput.Blocks(recording, _terminal, cancellation))
            counter.Feed(block.Values.Span);

        counter.Finish();
        if (parsed.GetValue(_json))
        {
            _terminal.PrintJson(new { Column = recording.Columns[0], counter.SkippedSamples, cycles.Cycles });
            return;
        }

        _terminal.Print($"{recording.Columns[0]}: {cycles.Cycles.Sum(cycle => cycle.Count):#,0.#} cycles. The largest:");
        _terminal.Print($"  {"range",-14}{"mean",-14}count");
        foreach (var cycle in cycles.Cycles.OrderByDescending(cycle => cycle.Range).Take(10))
            _terminal.Print($"  {cycle.Range,-14:G6}{cycle.Mean,-14:G6}{cycle.Count}");
    }
}
