using System.CommandLine;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Cli.Commands;

internal sealed class ProfileCommand : Command
{
    private const int WordsInRow = 12;

    private static readonly string About = Help.Text(
        "Print a material and rosette as C#, for running the engine in your own firmware.",
        "profile --material S460N > CompiledProfile.cs"
    );

    public ProfileCommand(Terminal terminal)
        : base("profile", About)
    {
        var job = new JobOptions(this, readsRecording: false);
        SetAction(parsed =>
        {
            var points = job.Read(parsed).EachPoint().Select(point => point.ToMeasuringPoint()).ToList();
            var profiles = points.ConvertAll(ProfileCompiler.Compile);
            terminal.Warn(points.SelectMany(point => point.Material.Assumptions()));
            terminal.Print("// Written by fatigue profile.");
            foreach (var (index, profile) in profiles.Index())
            {
                terminal.Print(
                    Source(profile, profiles.Count == 1 ? "CompiledProfile" : $"CompiledProfile{index + 1}")
                );
            }
        });
    }

    private static IEnumerable<string> Source(Profile profile, string className)
    {
        var rows = Enumerable.Range(0, ProfileLayout.Length).Select(index => profile[index]).Chunk(WordsInRow);
        return
        [
            $"internal static class {className}",
            "{",
            "    public static readonly int[] Words =",
            "    {",
            .. rows.Select(row => $"        {string.Join(", ", row)},"),
            "    };",
            "}",
        ];
    }
}
