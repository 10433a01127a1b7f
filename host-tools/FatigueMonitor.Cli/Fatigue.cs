using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Cli.Commands;
using FatigueMonitor.Cli.Commands.Devices;
using FatigueMonitor.Cli.Commands.Materials;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;

namespace FatigueMonitor.Cli;

/// <summary>
/// The fatigue command. It exits with 0 on success, 2 on bad input or usage, and 1 on any other failure.
/// </summary>
internal static class Fatigue
{
    public static RootCommand Create(Terminal terminal) =>
        new(Help.Text("Multiaxial fatigue damage from strain-gauge rosettes.", "demo"))
        {
            new DemoCommand(terminal),
            new InitCommand(terminal),
            new AnalyzeCommand(terminal),
            new AssessCommand(terminal),
            new ReportCommand(terminal),
            new RainflowCommand(terminal),
            new LiveCommand(terminal),
            new MonitorCommand(terminal),
            new ServeCommand(terminal),
            new StationCommand(terminal),
            new RunCommand(terminal),
            new DeviceCommand(terminal),
            new SimulateCommand(terminal),
            new MaterialsCommand(terminal),
            new ValidateCommand(terminal),
            new ProfileCommand(terminal),
        };

    public static async Task<int> RunAsync(
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation = default
    )
    {
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = Create(terminal).Parse(arguments is [] ? ["--help"] : arguments, parsing);
        if (parsed.Errors.Count > 0)
        {
            terminal.Fail(UsageError(parsed));
            return 2;
        }

        // A list of commands gives only each one's first line, and leaves its example to its own help.
        foreach (var listed in parsed.CommandResult.Command.Subcommands)
            listed.Description = listed.Description?.Split('\n')[0];

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
        };
        try
        {
            return await parsed.InvokeAsync(invocation, cancellation);
        }
        catch (Exception error) when (OutOfMemory.Caused(error))
        {
            terminal.Fail(OutOfMemory.Advice);
            return 1;
        }
        catch (Exception error)
        {
            terminal.Fail(Describe(error));
            return error is InputException ? 2 : 1;
        }
    }

    private static string Describe(Exception error) =>
        error switch
        {
            OperationCanceledException => "Stopped before the end.",
            InputException or IOException or UnauthorizedAccessException or TimeoutException => error.Message,
            _ => $"Something unexpected went wrong. {error}",
        };

    private static string UsageError(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Subcommands.Concat<Symbol>(command.Options).Select(symbol => symbol.Name);
        string problem = parsed.UnmatchedTokens is [string unknown, ..]
            ? $"'{unknown}' was not expected.{Suggestion.For(unknown, known)}"
            : parsed.Errors[0].Message;
        return $"{problem} See '{PathOf(command)} --help'.";
    }

    private static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : "fatigue";
}
