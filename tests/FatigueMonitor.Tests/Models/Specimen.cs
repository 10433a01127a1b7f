using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.UserFiles;

namespace FatigueMonitor.Tests.Models;

/// <summary>A material and a load, written to files and given to fatigue assess.</summary>
internal sealed class Specimen(Material material) : IDisposable
{
    /// <summary>
    /// The lecture's 1020 sheet steel. Its example uses only the ultimate strength and Basquin's constants.
    /// </summary>
    public static Material SheetSteel { get; } =
        new()
        {
            Name = "1020",
            YoungsModulusMPa = 203_000,
            PoissonRatio = 0.3,
            YieldStrengthMPa = 262,
            UltimateStrengthMPa = 441,
            Axial = new(1384, -0.156, 0.337, -0.485),
        };

    public TempFolder Folder { get; } = new();

    /// <summary>A steady pace round these corners, without the frame that closes the period.</summary>
    public static IEnumerable<double[]> Round(params double[][] corners) =>
        from side in corners.Zip(corners.Skip(1).Append(corners[0]))
        from step in Enumerable.Range(0, 20)
        select side.First.Zip(side.Second, (start, end) => double.Lerp(start, end, step / 20.0)).ToArray();

    public string[] Arguments(string header, IEnumerable<double[]> frames)
    {
        var lines = frames.Select(frame => string.Join(',', frame)).Prepend(header);
        string load = Folder.Write("load.csv", string.Join('\n', lines) + "\n");
        return ["assess", load, "--material", Folder.Write("material.json", JsonFile.Write(material))];
    }

    public async Task<JsonNode> Assess(string model, string header, IEnumerable<double[]> frames, params string[] flags)
    {
        var run = await FatigueRun.Succeeds([.. Arguments(header, frames), "--model", model, "--json", .. flags]);
        return Assert.ContainsSingle(run.Json["models"]!.AsArray())!;
    }

    public Task<JsonNode> UnderStress(string model, IEnumerable<double[]> frames, params string[] flags) =>
        Assess(model, "sx,sy,txy", frames, ["--unit", "MPa", .. flags]);

    public Task<JsonNode> AsTube(string model, IEnumerable<double[]> frames, params string[] flags) =>
        Assess(model, "axial,shear", frames, ["--rosette", "tube", .. flags]);

    public void Dispose() => Folder.Dispose();
}
