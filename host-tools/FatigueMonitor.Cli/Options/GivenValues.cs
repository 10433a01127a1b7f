using System.CommandLine;

namespace FatigueMonitor.Cli.Options;

/// <summary>Each option as the command line gives it, or else as a settings file does.</summary>
internal sealed class GivenValues(ParseResult commandLine, ParseResult? file = null)
{
    public T? GetValue<T>(Option<T> option) => From(option).GetValue(option);

    /// <summary>Where any of these is on the command line, the file counts for none of them.</summary>
    public ParseResult From(params Option[] options) =>
        options.Any(commandLine.IsGiven) ? commandLine : file ?? commandLine;
}
