using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;

namespace FatigueMonitor.Cli.Commands;

internal sealed class InitCommand : Command
{
    private const double DefaultRpm = 500;
    private const double FramesInTurn = 12;
    private const string Station = "station";
    private const string SchemaName = "job.schema.json";

    private static readonly string About = Help.Text(
        "Write a commented job file to start from, and its schema for your editor.",
        "init vessel"
    );

    private static readonly string[] Uses = ["shaft", "vessel", "rig", Station];

    public InitCommand(Terminal terminal)
        : base("init", About)
    {
        var useArgument = this.AddArgument(
            "USE",
            "shaft, vessel or rig; or station, for the settings of fatigue serve."
        );
        var output = this.AddText("--output FILE", "Where to write it. Default: USE.json.");
        var rpm = this.AddNumber(
            "--rpm SPEED",
            $"A shaft's highest speed, for the rate that it needs. Default: {DefaultRpm}.",
            0.1,
            1e6
        );
        SetAction(parsed =>
        {
            string use = parsed.GetRequiredValue(useArgument);
            string path = parsed.GetValue(output) ?? $"{use}.json";
            if (parsed.IsGiven(rpm) && use != "shaft")
                throw new InputException("--rpm is for a shaft. Leave it out.");

            Write(use, path, parsed.GetValue(rpm) ?? DefaultRpm);
            string next = use == Station ? "serve --settings" : "analyze RECORDING --job";
            terminal.Print($"Wrote {path}. Edit it, then try: fatigue {next} {path}");
        });
    }

    private static void Write(string use, string path, double rpm)
    {
        if (!Uses.Contains(use))
            throw UnknownUse(use);

        if (Path.Exists(path))
            throw new InputException($"{path} exists already. Choose another name with --output.");

        string resource = $"FatigueMonitor.Cli.Templates.{use}.jsonc";
        using var template = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream(resource)!);
        using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
        double rate = ConverterRates.AtLeast(FramesInTurn * rpm / 60);
        file.Write(template.ReadToEnd().Replace("{rpm}", $"{rpm}").Replace("{rate}", $"{rate:0.###}"));
        if (use != Station)
            File.WriteAllText(Path.Combine(Path.GetDirectoryName(path)!, SchemaName), JsonFile.Schema<Job>());
    }

    private static InputException UnknownUse(string use) =>
        new($"There is no job file for '{use}'.{Suggestion.For(use, Uses)} Use {string.Join(", ", Uses)}.");
}
