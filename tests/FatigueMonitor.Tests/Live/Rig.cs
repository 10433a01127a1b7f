using System.Text.Json.Nodes;

namespace FatigueMonitor.Tests.Live;

/// <summary>A folder with a job of two rosettes, and the rows of their DAQ.</summary>
internal sealed class Rig : IDisposable
{
    public const string Markup = "key<b>way";

    public Rig(string settings = "\"gate\": 10") => Job = WriteJob(settings);

    /// <summary>Its time column is that of 100 frames a second.</summary>
    public static string[] Lines { get; } = Rows();

    public TempFolder Folder { get; } = new();

    public string Job { get; }

    /// <summary>For a device that keeps its ledger and its history here, and prints its reports.</summary>
    public string[] Flags => ["--job", Job, "--state", Folder["state"], "--port", "0", "--json"];

    public static long FramesOf(FatigueRun live) => live.JsonLines is [.., var last] ? (long)last["frames"]! : -1;

    public static Task CountedAsync(FatigueRun live, long frames) =>
        Eventually.True(() => FramesOf(live) == frames, $"{frames} frames are counted");

    /// <summary>What must be the same however the rows were counted.</summary>
    public static string Totals(JsonNode report)
    {
        string[] members = ["name", "cycles", "damage", "closedDamage", "worstCycle"];
        var points = report["points"]!
            .AsArray()
            .SelectMany(point => members.Select(member => point![member]?.ToJsonString()));
        return $"{report["frames"]} {report["skippedFrames"]} {string.Join(' ', points)}";
    }

    public string WriteJob(string settings) =>
        Folder.Write(
            "rig.json",
            $$"""
            {"material": "S460N", {{settings}},
             "points": [{"name": "hub", "columns": "a,b,c"}, {"name": "{{Markup}}", "columns": "d,e,f"}]}
            """
        );

    public async Task<JsonNode> AnalyzeAsync(IEnumerable<string> lines) =>
        (
            await FatigueRun.Succeeds("analyze", Folder.Write("whole.csv", Duty.Text(lines)), "--job", Job, "--json")
        ).Json;

    public void Append(IEnumerable<string> lines) => File.AppendAllText(Folder["run.csv"], Duty.Text(lines));

    public void Dispose() => Folder.Dispose();

    private static string[] Rows()
    {
        var frames = Duty.Frames("bending", 13_000)
            .Zip(Duty.Frames("torque", 13_000), (hub, keyway) => (double[])[.. hub, .. keyway]);
        return ["time,a,b,c,d,e,f", .. Duty.Lines([.. frames], row => row / 100.0)[1..]];
    }
}
