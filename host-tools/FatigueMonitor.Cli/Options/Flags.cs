using System.CommandLine;
using System.Globalization;

namespace FatigueMonitor.Cli.Options;

/// <summary>
/// Adds the kinds of option that many commands have. The help lists them in the order in which they are added.
/// </summary>
internal static class Flags
{
    public static Argument<string> AddArgument(this Command command, string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        command.Add(argument);
        return argument;
    }

    public static Option<T> AddOption<T>(this Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }

    public static Option<bool> AddSwitch(this Command command, string name, string description) =>
        command.AddOption(new Option<bool>(name) { Description = description });

    /// <summary>The usage is the flag and the name of its value, such as "--job FILE".</summary>
    public static Option<string> AddText(this Command command, string usage, string description) =>
        command.AddOption(Create<string>(usage, description));

    /// <summary>One that may be repeated.</summary>
    public static Option<string[]> AddTexts(this Command command, string usage, string description) =>
        command.AddOption(Create<string[]>(usage, description));

    public static Option<double?> AddNumber(
        this Command command,
        string usage,
        string description,
        double least,
        double most
    )
    {
        var option = Create<double?>(usage, description);
        option.CustomParser = result =>
        {
            string typed = result.Tokens[0].Value;
            if (TryParse(typed, out double value) && value >= least && value <= most)
                return value;

            result.AddError(NotInRange(option.Name, typed, least, most));
            return null;
        };
        return command.AddOption(option);
    }

    public static Option<bool> AddJson(this Command command) => command.AddSwitch("--json", "Print JSON.");

    public static Option<bool> AddNoBrowser(this Command command) =>
        command.AddSwitch("--no-browser", "Print the dashboard's address without opening it.");

    public static Option<double?> AddSeconds(this Command command) =>
        command.AddNumber("--seconds N", "Stop after so many seconds.", 0, 2e6);

    /// <summary>Runs work that blocks on a thread of its own, so that Ctrl+C can be heard meanwhile.</summary>
    public static void SetWork(this Command command, Action<ParseResult, CancellationToken> work) =>
        command.SetAction((parsed, cancellation) => OwnThread.Run(() => work(parsed, cancellation)));

    public static bool IsGiven(this ParseResult parsed, Option option) =>
        parsed.GetResult(option) is { Implicit: false };

    public static bool TryParse(string typed, out double value) =>
        double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>Also cancels after the time given, if one was.</summary>
    public static CancellationTokenSource Deadline(double? seconds, CancellationToken cancellation)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (seconds is not null)
            deadline.CancelAfter(TimeSpan.FromSeconds(seconds.Value));

        return deadline;
    }

    private static Option<T> Create<T>(string usage, string description)
    {
        string[] words = usage.Split(' ');
        return new Option<T>(words[0]) { HelpName = words[1], Description = description };
    }

    private static string NotInRange(string name, string typed, double least, double most)
    {
        string range =
            most == double.MaxValue ? $"from {least:0.######} up" : $"from {least:0.######} to {most:0.######}";
        return $"{name} is '{typed}', but must be a number {range}, with a point for decimals.";
    }
}
