using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Materials;

namespace FatigueMonitor.Tests.Models;

[TestClass]
public sealed class StrainModelTests : IDisposable
{
    private const double Cycles = 2e4;
    private const string StrainsAndStresses = "axial [um/m],shear [um/m],sx [MPa],sy [MPa],txy [MPa]";

    // S460N at that life, by Mamiya's Tables 1 and 2.
    private static readonly double Stress = 1005 * Math.Pow(2 * Cycles, -0.0975),
        Elastic = Stress / 208_500,
        Plastic = 0.142 * Math.Pow(2 * Cycles, -0.483);
    private static readonly double Poisson = ((0.3 * Elastic) + (0.5 * Plastic)) / (Elastic + Plastic);
    private static readonly double[][] Axial = Reversed(1e6 * (Elastic + Plastic), 0),
        Torsion = Reversed(0, 1e6 * TorsionStrain(Cycles));

    private readonly Specimen _steel = new(MaterialLibrary.Find("S460N"));

    public void Dispose() => _steel.Dispose();

    /// <summary>The paper prints 1186 and 339, from constants that it rounds.</summary>
    [TestMethod]
    [DataRow(0.00948, 1177)]
    [DataRow(0.01302, 336)]
    public void Mamiyas_type_304_lives_follow_from_his_amplitudes(double gammaDev, int life) =>
        Assert.AreEqual(life, LifeEquation.Mamiya(MaterialLibrary.Find("304"), gammaDev, 100), 1.0);

    [TestMethod]
    public async Task Strains_alone_give_Mamiyas_amplitudes_for_his_line_and_rectangle()
    {
        using var stainless = new Specimen(MaterialLibrary.Find("304"));
        Near.Relative(0.00953, (double)(await stainless.AsTube("hull", Reversed(4000, 6960)))["gammaDev"]!, 0.002);
        var rectangle = Specimen.Round([4000, 6960], [-4000, 6960], [-4000, -6960], [4000, -6960]);
        Near.Relative(0.01325, (double)(await stainless.AsTube("hull", rectangle))["gammaDev"]!, 0.002);
    }

    [TestMethod]
    [DataRow("hull")]
    [DataRow("mamiya")]
    [DataRow("hull-np")]
    [DataRow("itoh")]
    [DataRow("mei-dong")]
    public async Task An_axial_test_has_the_axial_curves_life_from_strains_stresses_or_both(string model)
    {
        Near.Relative(Cycles, Life(await _steel.AsTube(model, Axial)), 1e-4, "strains");
        Near.Relative(Cycles, Life(await _steel.UnderStress(model, Reversed(Stress, 0, 0))), 1e-4, "stresses");
        var both = Reversed(1e6 * (Elastic + Plastic), 0, Stress, 0, 0);
        var fromBoth = await _steel.Assess(model, StrainsAndStresses, both, "--rosette", "tube");
        Near.Relative(Cycles, Life(fromBoth), 1e-4, "both");
    }

    [TestMethod]
    public async Task A_measured_mean_stress_enters_Mamiyas_equation_though_the_strain_has_no_mean()
    {
        // Mamiya's Eq. 7 and 8 by hand, solved for the axial strain that lasts as long under a mean of 60 MPa.
        static double Deviatoric(double stress, double strain) =>
            Math.Sqrt(3) * (strain - (0.4 * stress / (3 * 208_500)));
        double kappa = (TorsionStrain(Cycles) - Deviatoric(Stress, Elastic + Plastic)) / (Stress / 3),
            strain = 1e6 * (Elastic + Plastic - (kappa * 60 / Math.Sqrt(3)));
        var load = Specimen.Round([-strain, 0, 60 - Stress, 0, 0], [strain, 0, 60 + Stress, 0, 0]);
        var result = await _steel.Assess("mamiya", StrainsAndStresses, load, "--rosette", "tube");
        Near.Relative(Cycles, Life(result), 1e-4);
    }

    [TestMethod]
    [DataRow("hull", 1e-4)]
    [DataRow("fatemi-socie", 0.002)]
    public async Task A_torsion_test_has_the_torsion_curves_life(string model, double tolerance) =>
        Near.Relative(Cycles, Life(await _steel.AsTube(model, Torsion)), tolerance);

    [TestMethod]
    [DataRow("0.6")]
    [DataRow("1")]
    public async Task Fatemi_Socie_finds_the_plane_at_45_degrees_in_tension(string k)
    {
        double exponent = 0.0975 / 0.483,
            cyclicYield = 1005 * Math.Pow(0.002 / 0.142, exponent);
        double expected =
            (1 + Poisson) * (Elastic + Plastic) * (1 + (double.Parse(k, null) * Stress / 2 / cyclicYield));
        Near.Relative(
            expected,
            TorsionStrain(Life(await _steel.AsTube("fatemi-socie", Axial, "--fatemi-socie-k", k))),
            0.002
        );
    }

    [TestMethod]
    public async Task Fatemi_Socie_leaves_the_surface_when_there_is_no_shear_in_it() =>
        Assert.AreEqual(
            45,
            (double)(await _steel.UnderStress("fatemi-socie", Reversed(250, 250, 0)))["planeTiltDegrees"]!,
            1
        );

    [TestMethod]
    public async Task Fatemi_Socie_is_not_made_longer_by_a_second_load_with_more_shear()
    {
        var pulsating = Specimen.Round([0, 400, 0], [0, 530, 0], [0, 400, 0], [0, 270, 0]);
        var withShear = Specimen.Round([0, 400, 0], [0, 0, 0], [0, 0, 80], [0, 0, -80], [0, 0, 0]);
        double alone = Life(await _steel.UnderStress("fatemi-socie", pulsating));
        double together = Life(await _steel.UnderStress("fatemi-socie", [.. pulsating, .. withShear]));
        Assert.IsLessThan(1.5 * alone, together);
    }

    [TestMethod]
    [DataRow("MPa", 450, 200)]
    [DataRow("microstrain", 6000, 1200)]
    public async Task Fatemi_Socie_lets_small_cycles_yield_less_than_the_largest(
        string unit,
        double large,
        double small
    )
    {
        async Task<double> Damage(params double[] amplitudes)
        {
            var values = amplitudes.SelectMany(amplitude => new[] { amplitude, -amplitude });
            var result =
                unit == "MPa"
                    ? await _steel.UnderStress("fatemi-socie", values.Select(value => new[] { value, 0, 0 }))
                    : await _steel.AsTube("fatemi-socie", values.Select(value => new[] { value, 0 }));
            return 1 / Life(result);
        }

        Near.Relative(
            await Damage(large) + (2000 * await Damage(small)),
            await Damage([large, .. Enumerable.Repeat(small, 2000)]),
            0.15
        );
    }

    [TestMethod]
    [DataRow("true")]
    [DataRow("false")]
    public async Task A_notch_has_one_life_whether_its_load_is_given_as_stress_or_as_strain(string neuber)
    {
        string job = _steel.Folder.Write(
            "job.json",
            $$$"""{"notch": {"stressConcentration": [3, 1, 1], "neuber": {{{neuber}}}}}"""
        );
        double strain = 1e6 * 250 / 208_500;
        var asStrain = await _steel.Assess(
            "hull",
            "x,y",
            Reversed(strain, -0.3 * strain),
            "--rosette",
            "0,90",
            "--job",
            job
        );
        var asStress = await _steel.UnderStress("hull", Reversed(250, 0, 0), "--job", job);
        Near.Relative(Life(asStrain), Life(asStress), 1e-6);
    }

    [TestMethod]
    public async Task The_hull_warns_of_a_vessel_head()
    {
        string recording = TestData.Reference("vessel-head.csv");
        var run = await FatigueRun.Succeeds("assess", recording, "--material", "S460N", "--model", "hull");
        Assert.Contains("ruled by hydrostatic stress", run.Error);
    }

    [TestMethod]
    [DataRow("effective", double.NaN)]
    [DataRow("0.5", 0.5)]
    [DataRow("table", 0.42)]
    public async Task Carpinteris_equation_holds_in_tension_with_each_Poisson_ratio(string choice, double poisson)
    {
        string table = _steel.Folder.Write("poisson.csv", $"strain,ratio\n0,0.34\n{2 * (Elastic + Plastic)},0.5\n");
        var result = await _steel.AsTube("carpinteri", Axial, "--poisson", choice == "table" ? table : choice);
        double nu = double.IsNaN(poisson) ? Poisson : poisson,
            life = Life(result);
        Assert.AreEqual(nu, (double)result["poissonRatio"]!, 1e-5);

        double axial = (1005 / 208_500.0 * Math.Pow(2 * life, -0.0975)) + (0.142 * Math.Pow(2 * life, -0.483)),
            ratio = TorsionStrain(life) / axial;
        var (sin, cos) = double.SinCosPi(0.375 * (1 - Math.Pow(ratio / (2 * (1 + nu)), 2)));
        Near.Relative(
            axial,
            (Elastic + Plastic) * double.Hypot((cos * cos) - (nu * sin * sin), 2 * (1 + nu) * sin * cos / ratio),
            1e-4
        );
    }

    [TestMethod]
    public async Task Hull_np_raises_the_hulls_strain_by_its_formula()
    {
        double[][] circle =
        [
            .. Enumerable
                .Range(0, 80)
                .Select(step => new[] { 4000 * double.CosPi(step / 40.0), 7000 * double.SinPi(step / 40.0) }),
        ];
        double hull = Life(await _steel.AsTube("hull", circle, "--one-cycle"));
        var raised = await _steel.AsTube("hull-np", circle, "--one-cycle");
        double plasticShare = 0.316 * Math.Pow(2 * hull, -0.469) / TorsionStrain(hull);
        Near.Relative(
            TorsionStrain(hull) * (1 + (0.45 * (double)raised["fNp"]! * plasticShare * plasticShare)),
            TorsionStrain(Life(raised)),
            1e-6
        );
    }

    [TestMethod]
    public async Task A_long_history_whose_loops_are_sampled_keeps_its_life()
    {
        double[][] block = TestData.ReferenceFrames("random-three-gauges");
        double once = Life(await _steel.Assess("itoh", "a,b,c", block));
        Near.Relative(
            once / 12,
            Life(await _steel.Assess("itoh", "a,b,c", Enumerable.Repeat(block, 12).SelectMany(frames => frames))),
            0.02
        );
    }

    private static double TorsionStrain(double cycles) =>
        (476 / 80_200.0 * Math.Pow(2 * cycles, -0.0749)) + (0.316 * Math.Pow(2 * cycles, -0.469));

    private static double[][] Reversed(params double[] peak) =>
        [.. Specimen.Round(Array.ConvertAll(peak, value => -value), peak)];

    private static double Life(JsonNode result) => (double)result["life"]!;
}
