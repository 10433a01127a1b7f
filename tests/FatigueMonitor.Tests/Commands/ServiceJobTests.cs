using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Materials;

namespace FatigueMonitor.Tests.Commands;

/// <summary>
/// What a plant engineer has in hand: a data sheet, a design code, a column of stress and some earlier service.
/// </summary>
[TestClass]
public sealed class ServiceJobTests : IDisposable
{
    private const int Cycles = 400;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task A_steel_from_its_data_sheet_has_meggiolaro_and_castros_curve_and_says_so()
    {
        string sheet = _folder.Write(
            "steel.json",
            """{"youngsModulusMPa": 205000, "yieldStrengthMPa": 420, "ultimateStrengthMPa": 700}"""
        );
        double strain = (1.5 * 700 / 205_000 * Math.Pow(2e7, -0.09)) + (0.45 * Math.Pow(2e7, -0.59));
        string file = Sines("strain (microstrain)", phase => [1e6 * strain * double.CosPi(2 * phase)]);
        var run = await FatigueRun.Succeeds("analyze", file, "--material", sheet, "--rosette", "0", "--json");
        Near.Relative(Cycles / 1e7, Damage(run, "hull"), 0.02);
        Assert.Contains("estimated from its ultimate strength, 700 MPa", run.Error);
    }

    [TestMethod]
    [DataRow("""{"youngsModulusMPa": 205000, "yieldStrengthMPa": 420}""", "ultimateStrengthMPa")]
    [DataRow(
        """{"youngsModulusMPa": 114000, "yieldStrengthMPa": 880, "ultimateStrengthMPa": 950}""",
        "only for steel and aluminium"
    )]
    [DataRow("""{"youngsModulusMPa": 205, "yieldStrengthMPa": 420, "ultimateStrengthMPa": 700}""", "not GPa")]
    public async Task A_data_sheet_that_gives_no_curve_is_refused(string sheet, string cause) =>
        Assert.Contains(
            cause,
            await FatigueRun.Refuses("analyze", Stress(0, 100), "--material", _folder.Write("steel.json", sheet))
        );

    [TestMethod]
    public async Task One_column_of_stress_needs_only_a_curve()
    {
        string file = Stress(50, 100);
        string[] equivalentRange = ["--slope", "5", "--cycles", "1e7"];
        var run = await FatigueRun.Succeeds(["analyze", file, "--fat", "100", .. equivalentRange, "--json"]);
        Near.Relative(Cycles * 8 / 2e6, Damage(run, "sn"), 0.005);
        Near.Relative(200 * Math.Pow(Cycles / 1e7, 0.2), (double)Point(run)["equivalentRange"]!["rangeMPa"]!, 0.005);

        var assessed = await FatigueRun.Succeeds("assess", file, "--fat", "100", "--model", "sn", "--json");
        Near.Relative(2e6 / 8 / Cycles, (double)assessed.Json["models"]![0]!["life"]!, 0.005);
    }

    [TestMethod]
    public async Task A_design_curve_governs_unless_the_job_names_another_model_which_is_then_doubted()
    {
        var byCurve = await Analyze(Stress(0, 60), """ "designCurve": {"fat": 90} """);
        Assert.AreEqual("sn", (string)Point(byCurve)["model"]!);
        Assert.DoesNotContain("under a tenth", byCurve.Error);

        var byHull = await Analyze(Stress(0, 60), """ "designCurve": {"fat": 90}, "model": "hull" """);
        Assert.AreEqual("hull", (string)Point(byHull)["model"]!);
        Assert.Contains("under a tenth of another: sn", byHull.Error);
    }

    [TestMethod]
    [DataRow("analyze")]
    [DataRow("assess")]
    public async Task The_governing_figure_is_marked(string command)
    {
        var run = await FatigueRun.Succeeds(command, Stress(0, 60), "--material", "S355", "--fat", "90");
        var marked = run.Output.Split('\n').Where(line => line.EndsWith("governs", StringComparison.Ordinal));
        Assert.StartsWith("  sn ", Assert.ContainsSingle(marked));
    }

    [TestMethod]
    public async Task Strength_factors_lower_the_stress_that_lasts_a_million_cycles_and_are_listed()
    {
        const string Factors = """ "strengthFactors": {"surface": 0.85, "safety": 0.8} """;
        var steel = MaterialLibrary.Find("42CrMo4");
        double amplitude = 0.68 * steel.Axial.StressAmplitudeMPa(1e6);
        double strain = (amplitude / steel.YoungsModulusMPa) + steel.Axial.PlasticStrainAmplitude(1e6);
        string file = Sines("strain (microstrain)", phase => [1e6 * strain * double.CosPi(2 * phase)]);
        Near.Relative(
            Cycles / 1e6,
            Damage(await Analyze(file, Factors + """, "rosette": "0" """, "42CrMo4"), "itoh"),
            0.02
        );

        var welded = await Analyze(Stress(0, 0.68 * 45), Factors + """, "designCurve": {"fat": 90} """);
        Near.Relative(Cycles / 2e6, Damage(welded, "sn"), 0.005);

        string page = _folder["page.html"];
        await FatigueRun.Succeeds("report", Stress(0, 100), "--job", _folder["job.json"], "--output", page);
        Assert.MatchesRegex("surface 0.85.*safety 0.8", File.ReadAllText(page));
    }

    [TestMethod]
    public async Task Prior_damage_is_in_the_total_and_shortens_what_is_left()
    {
        const string Job = """ "designCurve": {"fat": 100}, "priorDamage": 0.3, "damageLimit": 0.5 """;
        Near.Relative(0.3 + (Cycles * 8 / 2e6), Damage(await Analyze(Stress(0, 100), Job), "sn"), 1e-4);
        Assert.Contains(
            "125 times the file",
            (await FatigueRun.Succeeds("analyze", Stress(0, 100), "--job", _folder["job.json"])).Output
        );
    }

    [TestMethod]
    [DataRow(""" "priorDamage": 40 """, "write 40 % as 0.4")]
    [DataRow(""" "preload": [100] """, "preload")]
    [DataRow(""" "strengthFactors": {"safety": 1.5} """, "safety")]
    [DataRow(""" "meanStress": "goodman" """, "fkm")]
    [DataRow(""" "model": "sn" """, "no designCurve")]
    public async Task A_setting_that_could_be_misread_is_refused(string setting, string cause) =>
        Assert.Contains(cause, await FatigueRun.Refuses("analyze", Stress(0, 100), "--job", WriteJob(setting, "S355")));

    [TestMethod]
    [DataRow("S355", 100.0, 150.0, "")]
    [DataRow("S355", 300.0, 100.0, "yield")]
    [DataRow("S355", -300.0, 100.0, "yield")]
    [DataRow("S355", 400.0, 100.0, "yield ultimate")]
    [DataRow("7075-T651", 0.0, 350.0, "")]
    [DataRow("7075-T651", 0.0, 150.0, "beyond-fit")]
    public async Task A_peak_or_a_life_outside_the_materials_data_is_warned_of(
        string material,
        double mean,
        double amplitude,
        string codes
    )
    {
        var run = await Analyze(Stress(mean, amplitude), """ "gate": 10 """, material);
        Assert.AreEqual(codes, string.Join(' ', Point(run)["warnings"]!.AsArray()));
    }

    [TestMethod]
    [DataRow(0.0, "principal", false)]
    [DataRow(0.5, "principal", true)]
    [DataRow(0.5, "hull", false)]
    public async Task A_weld_out_of_phase_is_warned_of_unless_its_curve_is_on_the_hull(
        double lag,
        string on,
        bool isWarned
    )
    {
        string file = Sines("sx (MPa),sy (MPa),txy (MPa)", phase =>
            [80 * double.CosPi(2 * phase), 0, 40 * double.CosPi((2 * phase) - lag)]
        );
        var run = await Analyze(file, $$""" "designCurve": {"fat": 90, "on": "{{on}}"} """);
        Assert.AreEqual(isWarned, run.Error.Contains("out of phase"), run.Error);
    }

    [TestMethod]
    public async Task Itoh_is_doubted_under_biaxial_tension()
    {
        var run = await Analyze(TestData.Reference("vessel-head.csv"), """ "model": "itoh" """, "S460N");
        Assert.Contains("biaxial tension the Itoh figure is far too low", run.Error);
    }

    private static JsonNode Point(FatigueRun run) => run.Json["points"]![0]!;

    private static double Damage(FatigueRun run, string model) => (double)Point(run)["damage"]![model]!;

    private string WriteJob(string settings, string material) =>
        _folder.Write("job.json", $$"""{"material": "{{material}}", {{settings}}}""");

    private Task<FatigueRun> Analyze(string file, string settings, string material = "S355") =>
        FatigueRun.Succeeds("analyze", file, "--job", WriteJob(settings, material), "--json");

    private string Stress(double mean, double amplitude) =>
        Sines("stress (MPa)", phase => [mean + (amplitude * double.CosPi(2 * phase))]);

    private string Sines(string header, Func<double, double[]> byPhase)
    {
        var rows = Enumerable.Range(0, (20 * Cycles) + 1).Select(frame => string.Join(',', byPhase(frame / 20.0)));
        return _folder.Write("load.csv", string.Join('\n', rows.Prepend(header)) + "\n");
    }
}
