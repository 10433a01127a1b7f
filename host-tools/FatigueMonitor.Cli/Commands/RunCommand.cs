using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Text;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Runs;

namespace FatigueMonitor.Cli.Commands;

internal sealed class RunCommand : Command
{
    private static readonly Dictionary<string, RunOutcome> Outcomes = new()
    {
        ["cracked"] = RunOutcome.Cracked,
        ["run-out"] = RunOutcome.RunOut,
        ["stopped"] = RunOutcome.Stopped,
    };

    private readonly Terminal _terminal;

    public RunCommand(Terminal terminal)
        : base(
            "run",
            Help.Text("End one specimen's run on a station, and start the next.", "run end cracked --next S2")
        )
    {
        _terminal = terminal;
        AddList();
        AddEnd();
        AddStart();
        AddLabel();
    }

    private static string Choices => string.Join(", ", Outcomes.Keys);

    private static RunOutcome ParseOutcome(string word) =>
        Outcomes.TryGetValue(word, out var outcome)
            ? outcome
            : throw new InputException($"'{word}' is no outcome. Use {Choices}.");

    /// <summary>Gives it the flags that they all have, and runs it on the device that those name.</summary>
    private void Add(Command command, Func<ParseResult, RunClient, string, CancellationToken, Task> action)
    {
        var id = command.AddText("--id NAME", "The device. Default: the station's only one.");
        id.Aliases.Add("--device");
        var url = command.AddText(
            "--station URL",
            $"The dashboard's address. Default: {RunClient.DefaultUrl}. "
                + $"Any token is read from {StationOptions.TokenVariable}."
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = new RunClient(parsed.GetValue(url) ?? RunClient.DefaultUrl);
                await action(parsed, client, await client.DeviceAsync(parsed.GetValue(id), cancellation), cancellation);
            }
        );
        Add(command);
    }

    private void AddList()
    {
        var list = new Command(
            "list",
            Help.Text("Show the runs, and the damage at which specimens have cracked.", "run list")
        );
        var json = list.AddJson();
        async Task ListAsync(ParseResult parsed, RunClient client, string id, CancellationToken cancellation)
        {
            var runs = await client.ListAsync(id, cancellation);
            if (parsed.GetValue(json))
                _terminal.PrintJson(runs);
            else
                _terminal.Print(RunText.Table(runs.Runs));
        }

        Add(list, ListAsync);
    }

    private void AddEnd()
    {
        var end = new Command(
            "end",
            Help.Text("End the present run, and keep it as it stands.", "run end cracked --next S2")
        );
        var outcome = end.AddArgument("OUTCOME", $"One of {Choices}.");
        var next = end.AddText("--next NAME", "Then start the next run, under this name.");
        async Task EndAsync(ParseResult parsed, RunClient client, string id, CancellationToken cancellation)
        {
            Print(await client.EndAsync(id, ParseOutcome(parsed.GetRequiredValue(outcome)), cancellation));
            if (parsed.GetValue(next) is { } name)
                Print(await client.StartAsync(id, name, cancellation));
        }

        Add(end, EndAsync);
    }

    private void AddStart()
    {
        var start = new Command(
            "start",
            Help.Text("Reset the device for the next specimen, once the present run has ended.", "run start S2")
        );
        var name = start.AddArgument("NAME", "The specimen's.");
        async Task StartAsync(ParseResult parsed, RunClient client, string id, CancellationToken cancellation) =>
            Print(await client.StartAsync(id, parsed.GetRequiredValue(name), cancellation));
        Add(start, StartAsync);
    }

    private void AddLabel()
    {
        var label = new Command(
            "label",
            Help.Text("Give any run a name or an outcome, or correct them.", "run label 1 --name S1")
        );
        var number = new Argument<long>("RUN") { Description = "Its number in the list." };
        label.Add(number);
        var name = label.AddText("--name NAME", "The specimen's.");
        var outcome = label.AddText("--outcome WORD", $"One of {Choices}.");
        async Task LabelAsync(ParseResult parsed, RunClient client, string id, CancellationToken cancellation)
        {
            var request = new RunRequest(
                parsed.GetValue(name),
                parsed.GetValue(outcome) is { } word ? ParseOutcome(word) : null
            );
            Print(await client.LabelAsync(id, parsed.GetValue(number), request, cancellation));
        }

        Add(label, LabelAsync);
    }

    private void Print(Run run) => _terminal.Print(RunText.Describe(run));
}
