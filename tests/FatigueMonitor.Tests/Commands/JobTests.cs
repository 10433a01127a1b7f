using System.CommandLine;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Cli;
using FatigueMonitor.Cli.Printing;

namespace FatigueMonitor.Tests.Commands;

[TestClass]
public sealed class JobTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task The_released_keys_of_an_analysis_are_all_there()
    {
        const string OfFile = "frames skippedFrames seconds rate rateIsAssumed unit points";
        const string OfPoint =
            "cycles damage closedDamage worstCycle fNp hullDamageFrom warnings earlyClosures damageByFNp extremes "
            + "matrix worstLoop name description material rosette columns gate model limit";
        static IEnumerable<string> Keys(JsonNode? json) => json!.AsObject().Select(member => member.Key);

        string recording = TestData.Reference("circle.csv");
        var run = await FatigueRun.Succeeds("analyze", recording, "--material", "S460N", "--json");
        Assert.IsEmpty(OfFile.Split(' ').Except(Keys(run.Json)));
        Assert.IsEmpty(OfPoint.Split(' ').Except(Keys(run.Json["points"]![0])));
    }

    [TestMethod]
    [DataRow("shaft", "hull")]
    [DataRow("vessel", "sn")]
    [DataRow("rig", "hull")]
    public async Task A_new_job_file_serves_both_analyze_and_a_board(string use, string model)
    {
        await FatigueRun.Succeeds("init", use, "--output", _folder["job.json"]);
        string recording = TestData.Reference("vessel-wall.csv");
        var run = await FatigueRun.Succeeds("analyze", recording, "--job", _folder["job.json"], "--json");
        var point = run.Json["points"]![0]!;
        Assert.AreEqual(model, (string)point["model"]!);
        Assert.IsGreaterThan(0, (double)point["damage"]![model]!);

        var job = Job.Read(_folder["job.json"]);
        Assert.AreEqual($"{use}-1", SetupCompiler.Compile(job.Device!.Id!, job.ToMeasuringPoint(), job).DeviceId);
        var schema = JsonNode.Parse(File.ReadAllText(_folder["job.schema.json"]))!;
        Assert.IsNotNull(schema["properties"]!["designCurve"]!["properties"]!["fat"]);
        Assert.Contains("exists already", await FatigueRun.Refuses("init", use, "--output", _folder["job.json"]));
    }

    [TestMethod]
    public async Task A_flag_wins_over_the_job_whose_material_lies_beside_it()
    {
        _folder.Write("steel.json", File.ReadAllText(TestData.ReferenceMaterial).Replace("S460N", "Beside"));
        string job = _folder.Write(
            "job.json",
            """{"material": "steel.json", "gate": 30, "repeat": 2, /* a comment */}"""
        );
        string recording = TestData.Reference("axial.csv");
        var result = (await FatigueRun.Succeeds("analyze", recording, "--job", job, "--repeat", "3", "--json")).Json;
        Assert.AreEqual(
            (120, "Beside", 30e-6),
            ((int)result["frames"]!, (string)result["points"]![0]!["material"]!, (double)result["points"]![0]!["gate"]!)
        );
    }

    [TestMethod]
    [DataRow("0,60,120", 900.0)]
    [DataRow("-45,10,90", 900.0)]
    [DataRow("tube", 900.0)]
    [DataRow("0,90", 0.0)]
    [DataRow("0", 0.0)]
    public void Every_layout_reads_a_load_that_it_can_see_as_the_usual_rosette_does(string layout, double shear)
    {
        // The load's hoop strain is the elastic one, so the metal must not yield.
        var elastic = new MeasuringPoint(Histories.Steel with { Cyclic = new(9000, 0.1) });
        var rosette = Rosette.Parse(layout);
        var strains = Histories
            .Periodic(phase => Histories.Tube(2000 * double.SinPi(2 * phase), shear * double.CosPi(2 * phase)), 40, 20)
            .ToList();
        Near.Relative(
            Histories.Count(Histories.Readings(strains), elastic).Damage(),
            Histories.Count(Histories.Readings(strains, rosette), elastic with { Rosette = rosette }).Damage(),
            0.002
        );
    }

    /// <summary>
    /// Mamiya's Eq. 8 makes the hull agree with the axial curve, whose constants are typed here from the paper's Tables
    /// 1 and 2.
    /// </summary>
    [TestMethod]
    [DataRow("s460n", 208_500.0, 1005.0, -0.0975, 0.142, -0.483, 0.3)]
    [DataRow("7075 T651", 71_700.0, 1127.0, -0.121, 0.984, -0.896, 0.306)]
    [DataRow("304", 200_000.0, 800.0, -0.096, 0.0426, -0.307, 0.22)]
    [DataRow("6061-T6", 77_000.0, 565.0, -0.0969, 0.376, -0.703, 0.33)]
    public void A_built_in_material_has_the_papers_axial_lives(
        string name,
        double modulus,
        double strength,
        double b,
        double ductility,
        double c,
        double poisson
    )
    {
        foreach (double life in (double[])[1e3, 1e5, 1e7])
        {
            double elastic = 1e6 * strength / modulus * Math.Pow(2 * life, b),
                plastic = 1e6 * ductility * Math.Pow(2 * life, c);
            var peak = new[] { elastic + plastic, -(poisson * elastic) - (plastic / 2) };
            foreach (var (layout, readings) in new[] { ("0,90", peak), ("0", [peak[0]]), ("tube", [peak[0], 0]) })
            {
                var frames = Enumerable
                    .Range(0, 201)
                    .Select(half => Array.ConvertAll(readings, strain => half % 2 == 0 ? strain : -strain));
                var point = new MeasuringPoint(MaterialLibrary.Find(name)) { Rosette = Rosette.Parse(layout) };
                Near.Relative(100 / life, Histories.Count(frames, point).Damage(), 0.015, layout);
            }
        }
    }

    [TestMethod]
    public void Every_command_has_an_example()
    {
        static IEnumerable<Command> All(Command command) => command.Subcommands.SelectMany(All).Prepend(command);
        foreach (var command in All(Fatigue.Create(new Terminal(TextWriter.Null, TextWriter.Null))))
            Assert.Contains("\n  fatigue ", command.Description!, command.Name);
    }
}
