using System.CommandLine;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Simulator.Hardware;
using FatigueMonitor.Simulator.Scenarios;
using FatigueMonitor.Station.Links;

namespace FatigueMonitor.Cli.Commands;

internal sealed class DemoCommand : Command
{
    private const string Synthetic = "All three loads are synthetic: a shaft, a pressure vessel and a 90° out-of-phase rig, each on a virtual board.";

    private readonly Option<double?> _seconds = Flags.Seconds();

    public DemoCommand(Terminal terminal)
        : base("demo", "Watch three virtual boards, with no hardware and no set-up.\n\nExample:\n  fatigue demo --seconds 30")
    {
        Add(_seconds);
        SetAction(async (parsed, cancellation) =>
        {
            await using var embedded = await EmbeddedBroker.StartAsync();
            var broker = BrokerUrl.Parse(embedded.Url);
            await using var connection = await BrokerConnection.OpenAsync(broker, cancellation);
            terminal.Note(Synthetic);
            using var deadline = Flags.Deadline(parsed.GetValue(_seconds), cancellation);
            await Task.WhenAll([.. Scenario.All.Select(scenario => PlayAsync(scenario, broker, deadline.Token)), new LiveView(terminal, connection, asJson: false).RunAsync(deadline.Token)]);
        });
    }

    private static Task PlayAsync(Scenario scenario, NetworkSettings broker, CancellationToken cancellation) => Task.Factory.StartNew(
        () =>
        {
            var point = scenario.Job.ToMeasuringPoint();
            using var board = new LinkedBoard(SetupCompiler.Compile(scenario.Name, point, scenario.Job), new MemoryStorage(), isSynthetic: true, null, broker);
            board.Play(scenario, point, speed: 1, cancellation);
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}
