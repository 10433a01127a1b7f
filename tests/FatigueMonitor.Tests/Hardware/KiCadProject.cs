using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace FatigueMonitor.Tests.Hardware;

/// <summary>A copy of one front end's KiCad project, since KiCad writes beside the files that it opens.</summary>
internal sealed class KiCadProject : IDisposable
{
    private const int OldestVersion = 9;

    private readonly TempFolder _folder = new();
    private readonly string _schematic;

    private KiCadProject(string design)
    {
        foreach (string file in Directory.GetFiles(Path.Combine(TestData.Repository, "hardware", "kicad")))
            File.Copy(file, _folder[Path.GetFileName(file)]);

        _schematic = _folder[design + ".kicad_sch"];
    }

    /// <summary>Without a KiCad that can read the files, the test is skipped.</summary>
    public static async Task<KiCadProject> OpenAsync(string design)
    {
        string version = (await RunAsync("version")).Trim();
        if (!int.TryParse(version.Split('.')[0], out int major) || major < OldestVersion)
            Assert.Inconclusive($"kicad-cli is {version}, and the schematics need {OldestVersion} or later.");

        return new KiCadProject(design);
    }

    /// <summary>The electrical rules check's errors, warnings and exclusions, each with the items it names.</summary>
    public async Task<List<string>> ViolationsAsync()
    {
        await RunAsync("sch", "erc", "--severity-all", "--format", "json", "--output", _folder["erc.json"], _schematic);
        var report = JsonNode.Parse(await File.ReadAllTextAsync(_folder["erc.json"]))!;
        var sheets = report["sheets"]!.AsArray();
        Assert.HasCount(5, sheets, "The check must cover the top sheet, the controller and three channels.");
        return [.. sheets.SelectMany(sheet => sheet!["violations"]!.AsArray()).Select(found => found!.ToJsonString())];
    }

    public async Task<Netlist> NetlistAsync()
    {
        await RunAsync("sch", "export", "netlist", "--format", "kicadxml", "--output", _folder["nets.xml"], _schematic);
        return new Netlist(XDocument.Load(_folder["nets.xml"]));
    }

    public void Dispose() => _folder.Dispose();

    private static async Task<string> RunAsync(params string[] arguments)
    {
        using var kicad = new Tool("kicad-cli", arguments);
        return await kicad.OutputAsync();
    }
}
