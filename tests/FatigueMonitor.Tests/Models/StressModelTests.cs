using System.Text.Json.Nodes;

namespace FatigueMonitor.Tests.Models;

[TestClass]
public sealed class StressModelTests : IDisposable
{
    /// <summary>
    /// The closed tube of Stephens, Fatemi, Stephens and Fuchs, Metal Fatigue in Engineering, chapter 10, as a lecture
    /// quotes it.
    /// </summary>
    private static readonly double[][] Tube = [.. Specimen.Round([0, 0, 0], [125, 250, 0])];

    private readonly Specimen _steel = new(Specimen.SheetSteel);

    public void Dispose() => _steel.Dispose();

    [TestMethod]
    [DataRow("von-mises", 188.0, 180_000.0)]
    [DataRow("sines", 175.0, 290_000.0)]
    public async Task The_pressurised_tube_has_the_textbooks_life(string model, double amplitude, double life)
    {
        var result = await _steel.UnderStress(model, Tube);
        Assert.AreEqual(amplitude, (double)result["reversedAmplitudeMPa"]!, 0.5);
        Near.Relative(life, Life(result), 0.02);
    }

    [TestMethod]
    [DataRow("principal", "sum", 125, 187.5)]
    [DataRow("tresca", "sum", 125, 187.5)]
    [DataRow("von-mises", "von-mises", 108.253, 108.253)]
    public async Task Each_rule_and_mean_gives_Goodman_and_Basquin_on_the_tube(
        string model,
        string meanOption,
        double amplitude,
        double mean
    ) =>
        Near.Relative(
            Basquin(amplitude / (1 - (mean / 441))),
            Life(await _steel.UnderStress(model, Tube, "--mean-stress", meanOption)),
            1e-4
        );

    [TestMethod]
    [DataRow("principal", 1.0)]
    [DataRow("tresca", 2.0)]
    [DataRow("von-mises", 1.7320508)]
    public async Task The_rules_differ_in_pure_shear(string model, double factor) =>
        Near.Relative(
            Basquin(100 * factor),
            Life(await _steel.UnderStress(model, Specimen.Round([0, 0, -100], [0, 0, 100]))),
            1e-5
        );

    //  200    /\
    //  100   /  \  /\
    // -100  /    \/  \
    // -200 /          \
    [TestMethod]
    public async Task A_block_of_two_amplitudes_adds_up_by_Miners_rule()
    {
        var block = Specimen.Round([-200, 0, 0], [200, 0, 0], [-100, 0, 0], [100, 0, 0]);
        double expected = 1 / ((1 / Basquin(200)) + (1 / Basquin(100)));
        Near.Relative(expected, Life(await _steel.UnderStress("von-mises", block)), 1e-6);
    }

    /// <summary>Ranges of 90 MPa along x and 180 along y. A toe that faces within 60° of y sees the larger.</summary>
    [TestMethod]
    [DataRow("0", 2e6)]
    [DataRow("29", 2e6)]
    [DataRow("31", 2.5e5)]
    [DataRow("90", 2.5e5)]
    public async Task A_weld_sees_the_principal_stress_within_sixty_degrees_of_its_normal(string normal, double life)
    {
        var load = Specimen.Round([0, 0, 0], [90, 180, 0]);
        Near.Relative(life, Life(await _steel.UnderStress("weld", load, "--fat", "90", "--weld-normal", normal)), 1e-6);
    }

    [TestMethod]
    public async Task A_weld_with_no_normal_faces_the_worst_way() =>
        Near.Relative(
            2.5e5,
            Life(await _steel.UnderStress("weld", Specimen.Round([0, 0, 0], [90, 180, 0]), "--fat", "90")),
            1e-6
        );

    /// <summary>The hoop stress runs from 0 to 180 MPa, and the axial from 0 to 90.</summary>
    [TestMethod]
    [DataRow("principal", "none", 180)]
    [DataRow("von-mises", "none", 155.8846)]
    [DataRow("principal", "goodman", 180 / (1 - (90 / 441.0)))]
    [DataRow("von-mises", "goodman", 155.8846 / (1 - (135 / 441.0)))]
    [DataRow("principal", "smith-watson-topper", 254.5584)]
    public async Task The_design_curve_takes_the_jobs_stress_and_mean_correction(
        string on,
        string correction,
        double range
    )
    {
        string job = _steel.Folder.Write(
            "job.json",
            $$"""{"designCurve": {"fat": 90, "on": "{{on}}", "meanCorrection": "{{correction}}"} }"""
        );
        Near.Relative(
            2e6 * Math.Pow(90 / range, 3),
            Life(await _steel.UnderStress("sn", Specimen.Round([0, 0, 0], [90, 180, 0]), "--job", job)),
            1e-5
        );
    }

    [TestMethod]
    public async Task A_running_time_is_given_only_with_a_known_rate()
    {
        string[] arguments = [.. _steel.Arguments("sx,sy,txy", Tube), "--unit", "MPa", "--model", "sines"];
        Assert.Contains("an assumed 100 a second", (await FatigueRun.Succeeds(arguments)).Output);
        Assert.DoesNotContain(" h ", (await FatigueRun.Succeeds(arguments)).Output);
        Assert.Contains(" h ", (await FatigueRun.Succeeds([.. arguments, "--rate", "100"])).Output);
    }

    [TestMethod]
    public async Task An_even_strain_below_the_surface_changes_life_only_with_the_printed_weights()
    {
        string flat = _steel.Folder.Write("flat.csv", "depth,strain\n0,0.002\n0.5,0.002\n1,0.002\n");
        double surface = Life(await _steel.UnderStress("sines", Tube));
        Near.Relative(surface, Life(await _steel.UnderStress("sines", Tube, "--subsurface", flat)), 1e-9);
        Near.Relative(
            0.75 * surface,
            Life(await _steel.UnderStress("sines", Tube, "--subsurface", flat, "--printed-weights")),
            1e-9
        );
    }

    /// <summary>Shatil's Eq. 1 to 4 by hand: mean strains of 0.85 and 0.65, and weights of 3/4 and 1/4 × 1/4.</summary>
    [TestMethod]
    public async Task A_falling_strain_weights_each_depths_life()
    {
        string falling = _steel.Folder.Write("falling.csv", "depth,strain\n0,0.002\n0.5,0.0014\n1,0.0012\n");
        var load = Specimen.Round([-200, 0, 0], [200, 0, 0]);
        double expected = ((0.75 * Basquin(0.85 * 200)) + (0.0625 * Basquin(0.65 * 200))) / 0.8125;
        Near.Relative(expected, Life(await _steel.UnderStress("principal", load, "--subsurface", falling)), 1e-6);
    }

    [TestMethod]
    public async Task A_depth_under_the_cut_off_gives_no_life_instead_of_an_endless_one()
    {
        string job = _steel.Folder.Write("job.json", """{"designCurve": {"fat": 90, "cutOff": 60}}"""),
            steep = _steel.Folder.Write("steep.csv", "depth,strain\n0,1\n1,0.7\n2,0.2\n");
        string[] assess = _steel.Arguments("sx,sy,txy", Specimen.Round([0, 0, 0], [90, 0, 0]));
        string[] arguments = [.. assess, "--unit", "MPa", "--job", job, "--subsurface", steep, "--model", "weld"];
        Assert.Contains("a finite life at every depth", await FatigueRun.Refuses(arguments));
    }

    [TestMethod]
    public async Task Stress_columns_go_by_their_names()
    {
        var load = Specimen.Round([0, 0, -200], [0, 0, 200]);
        var result = await _steel.Assess("tresca", "tau_xy [MPa],Sy [MPa],sigma_x [MPa]", load, "--unit", "MPa");
        Near.Relative(Basquin(200), Life(result), 1e-6);
    }

    [TestMethod]
    public async Task A_steady_load_is_no_cycle_even_as_one_cycle() =>
        Assert.IsNull((await _steel.UnderStress("sines", Specimen.Round([200, 0, 0]), "--one-cycle"))["life"]);

    [TestMethod]
    public async Task Many_ripples_beside_one_large_cycle_keep_their_damage_when_sampled()
    {
        double[] ranges = [600, .. Enumerable.Range(0, 20_000).Select(ripple => 8 + (ripple % 7))];
        var frames = ranges.SelectMany(range => new[] { [0, 0, 0], new[] { range, 0, 0 } });
        string job = _steel.Folder.Write("job.json", """{"designCurve": {"fat": 90, "slopeAfterKnee": 3}}""");
        Near.Relative(
            1 / ranges.Sum(range => Math.Pow(range / 90, 3) / 2e6),
            Life(await _steel.UnderStress("weld", frames, "--job", job)),
            0.01
        );
    }

    [TestMethod]
    public async Task A_model_that_cannot_run_says_what_it_lacks()
    {
        using var bare = new Specimen(Specimen.SheetSteel with { UltimateStrengthMPa = null });
        string[] arguments = [.. bare.Arguments("sx,sy,txy", Tube), "--unit", "MPa"];
        var run = await FatigueRun.Succeeds([.. arguments, "--json"]);
        var lacking = run.Json["unavailable"]!.AsArray().Select(entry => (string)entry!["model"]!);
        CollectionAssert.AreEquivalent((string[])["weld", "sn"], lacking.ToList());
        Assert.Contains("ultimate strength is estimated", run.Error);
        Assert.Contains("--fat", await FatigueRun.Refuses([.. arguments, "--model", "weld"]));
        Assert.Contains("Did you mean 'sines'", await FatigueRun.Refuses([.. arguments, "--model", "sine"]));
    }

    private static double Basquin(double amplitude) => Math.Pow(amplitude / 1384, 1 / -0.156) / 2;

    private static double Life(JsonNode result) => (double)result["life"]!;
}
