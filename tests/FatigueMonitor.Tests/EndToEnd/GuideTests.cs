using System.Text.RegularExpressions;

namespace FatigueMonitor.Tests.EndToEnd;

/// <summary>
/// Follows each guide as its reader would: saves its files, types its commands, and looks for the output that it shows.
/// </summary>
[TestClass]
public sealed class GuideTests
{
    [TestMethod]
    [DataRow("rig", "rig.html")]
    [DataRow("vessel", "vessel.html")]
    [DataRow("shaft", "shaft.html")]
    public async Task The_guide_can_be_followed_to_its_report(string guide, string report)
    {
        using var folder = new TempFolder();
        Directory.CreateSymbolicLink(folder["tests"], Path.Combine(TestData.Repository, "tests"));
        string text = File.ReadAllText(Path.Combine(TestData.Repository, "docs", "guides", $"{guide}.md"));
        string output = "";
        foreach (
            Match block in Regex.Matches(
                text,
                @"^```(\w+) ?(\S*)\n(.*?)^```",
                RegexOptions.Singleline | RegexOptions.Multiline
            )
        )
        {
            string body = block.Groups[3].Value;
            if (block.Groups[1].Value == "json")
                folder.Write(block.Groups[2].Value, body);
            else if (block.Groups[1].Value == "sh")
                output = await RunAsync(body, Path.GetDirectoryName(folder[report])!);
            else
                Array.ForEach(body.TrimEnd().Split('\n'), line => Assert.Contains(line, output));
        }

        Assert.Contains("Checked by", File.ReadAllText(folder[report]));
    }

    private static async Task<string> RunAsync(string commands, string folder)
    {
        const string Preamble = "set -e; cd \"$1\"; tool=$2; fatigue() { dotnet \"$tool\" \"$@\"; }\n";
        string script =
            Preamble + commands.Replace("1883", $"{Tool.FreePort()}", StringComparison.Ordinal) + "echo finished";
        using var shell = new Tool(
            "bash",
            "-c",
            script,
            "guide",
            folder,
            Path.Combine(AppContext.BaseDirectory, "fatigue.dll")
        );
        string output = await shell.OutputAsync();
        Assert.Contains("finished", output, commands);
        return output;
    }
}
