using System.Xml.Linq;
using FatigueMonitor.Analysis.Materials;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Tests.Models;

[TestClass]
public sealed class LaboratoryTests : IDisposable
{
    private static readonly Material Steel = MaterialLibrary.Find("S460N");
    private static readonly string[] ModulusAndYield = ["--modulus", "208500", "--yield", "500"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task The_engine_meets_its_targets_on_the_combined_tests_and_hull_np_beats_it_on_unseen_metals()
    {
        var scores = (await FatigueRun.Succeeds("validate", TestData.External("lab-tests"), "--json")).Json["models"]!
            .AsArray()
            .ToDictionary(score => (string)score!["model"]!);
        double Share(string model, string key) => (double)scores[model]![key]!;
        Assert.AreEqual(141, Share("engine-hull", "tests"));
        Assert.IsGreaterThanOrEqualTo(0.73, Share("engine-hull", "withinTwo"));
        Assert.IsGreaterThanOrEqualTo(0.922, Share("engine-hull", "withinThree"));
        Assert.IsLessThanOrEqualTo(0.043, Share("engine-hull", "overestimatedByThree"));

        // A separate implementation, whose figures come with the data, gives 44.0 %.
        Assert.AreEqual(0.44, Share("one-direction", "overestimatedByThree"), 0.015);
        Assert.IsGreaterThan(Share("hull", "withinTwo"), Share("hull-np-left-out", "withinTwo"));
        Assert.IsLessThan(Share("hull", "overestimatedByThree"), Share("hull-np-left-out", "overestimatedByThree"));
    }

    [TestMethod]
    public async Task The_engine_meets_its_targets_on_the_tests_with_a_mean()
    {
        var kinds = (await FatigueRun.Succeeds("validate", TestData.External("stress-tests"), "--json")).Json["kinds"]!;
        var score = kinds["mean"]!.AsArray().Single(score => (string)score!["model"]! == "engine-hull")!;
        Assert.AreEqual(85, (int)score["tests"]!);
        Assert.IsGreaterThanOrEqualTo(0.54, (double)score["withinTwo"]!);
        Assert.IsLessThanOrEqualTo(0.11, (double)score["overestimatedByThree"]!);
    }

    /// <summary>A textbook Neuber calculation, whose figures come with the data, scores 44, 59 and 4 %.</summary>
    [TestMethod]
    public async Task The_engine_does_as_well_as_the_textbook_on_the_keyhole_specimens()
    {
        var score = (await FatigueRun.Succeeds("validate", TestData.External("keyhole"), "--json")).Json["models"]![0]!;
        Assert.AreEqual(("engine-hull", 27), ((string)score["model"]!, (int)score["tests"]!));
        Assert.IsGreaterThanOrEqualTo(0.44, (double)score["withinTwo"]!);
        Assert.IsGreaterThanOrEqualTo(0.59, (double)score["withinThree"]!);
        Assert.IsLessThanOrEqualTo(0.04, (double)score["overestimatedByThree"]!);
    }

    [TestMethod]
    public async Task Lives_at_known_factors_from_the_torsion_curve_are_scored_and_drawn()
    {
        WriteLab(factors: [1, 1.9, 0.4, 3.2]);
        var run = await FatigueRun.Succeeds("validate", _folder.Root, "--json", "--plot", _folder["lives.svg"]);
        var score = run.Json["models"]![0]!;
        Assert.AreEqual(
            ("engine-hull", 0.5, 0.75, 0.25),
            (
                (string)score["model"]!,
                (double)score["withinTwo"]!,
                (double)score["withinThree"]!,
                (double)score["overestimatedByThree"]!
            )
        );
        Assert.AreEqual(4 * run.Json["models"]!.AsArray().Count, CirclesIn("lives.svg"));
    }

    [TestMethod]
    [DataRow(
        "tests.csv",
        "material,test,kind,observedLife\nsteel,other,combined,100\n",
        "no period for the test 'other'"
    )]
    [DataRow("tests.csv", "material,test,kind,observedLife\nbrass,t0,combined,100\n", "brass.json")]
    [DataRow("paths.csv", "test,axialStrain,shearStrain\nt0,0,3000\n", "line 2")]
    [DataRow("tests.csv", "Lab 2\nMaterial;Test;Kind;Observed life\nsteel;t0;combined;1.615\n", "could be thousands")]
    [DataRow("paths.csv", "test,strain\n", "axialStrain")]
    public async Task A_faulty_folder_is_refused_with_the_cause(string file, string text, string cause)
    {
        WriteLab(factors: [1]);
        _folder.Write(file, text);
        Assert.Contains(cause, await FatigueRun.Refuses("validate", _folder.Root, "--json"));
    }

    [TestMethod]
    public async Task A_fit_recovers_the_curves_and_their_scatter_through_run_outs()
    {
        var random = new Random(3);
        string Results(string name, Func<double, double> strain)
        {
            var rows =
                from step in Enumerable.Range(0, 400)
                let median = Math.Pow(10, 2.5 + (step % 10 * 0.42))
                let life = Math.Round(median * Math.Pow(10, Normal.Sample(random, 0, 0.2)))
                select $"{strain(median)},{Math.Min(1e6, life)}\n";
            return _folder.Write(name, string.Concat(rows));
        }

        string[] axial = ["--axial", Results("a.csv", Steel.AxialStrainAmplitude)];
        string[] torsion = ["--torsion", Results("t.csv", Steel.ShearStrainAmplitude)];
        string[] fit = ["materials", "fit", _folder["mine.json"], .. axial, .. torsion, .. ModulusAndYield];
        await FatigueRun.Succeeds([.. fit, "--run-out", "1e6"]);

        var fitted = MaterialLibrary.Find(_folder["mine.json"]);
        foreach (double life in (double[])[1e3, 3e4, 2e6])
        {
            Near.Relative(
                Steel.AxialStrainAmplitude(life),
                fitted.AxialStrainAmplitude(life),
                0.03,
                $"axial at {life}"
            );
            Near.Relative(
                Steel.ShearStrainAmplitude(life),
                fitted.ShearStrainAmplitude(life),
                0.03,
                $"torsion at {life}"
            );
        }

        Assert.AreEqual(0.2, fitted.Axial.Scatter!.Value, 0.02);
        Assert.AreEqual(800, CirclesIn("mine.svg"));
        Assert.Contains("without losing a file", await FatigueRun.Refuses(fit));
    }

    [TestMethod]
    [DataRow("0.4,1000\n0.3,5000\n", "Write 0.4 % as 0.004")]
    [DataRow("strain range,reversals\n0.004,1000\n0.003,5000\n", "Halve ranges")]
    [DataRow("1000,0.004\n5000,0.003\n", "at least 5 failures")]
    [DataRow("strain,cycles\nabout 0.01,420\n0.004,1000\n0.003,5000\n0.002,9000\n", "a.csv")]
    public async Task Results_that_cannot_be_fitted_are_refused(string results, string cause)
    {
        string[] fit = ["materials", "fit", _folder["mine.json"], "--axial", _folder.Write("a.csv", results)];
        Assert.Contains(cause, await FatigueRun.Refuses([.. fit, .. ModulusAndYield]));
    }

    [TestMethod]
    public async Task Each_listed_material_shows_as_a_file_that_reads_back_and_names_its_source_and_estimates()
    {
        string listed = (await FatigueRun.Succeeds("materials", "list")).Output;
        string[] names =
        [
            .. listed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')[0]),
        ];
        Assert.HasCount(11, names);
        foreach (string name in names)
        {
            var shown = await FatigueRun.Succeeds("materials", "show", name);
            Assert.AreEqual(
                MaterialLibrary.Find(name),
                MaterialLibrary.Find(_folder.Write("shown.json", shown.Output))
            );
            Assert.MatchesRegex("Mamiya.*ultimate strength|EN 10.* mm", (string)shown.Json["source"]!);
            Assert.Contains("is an estimate", shown.Error);
        }
    }

    private int CirclesIn(string plot) =>
        XDocument.Load(_folder[plot]).Descendants().Count(element => element.Name.LocalName == "circle");

    /// <summary>One torsion test for each factor of predicted over observed life.</summary>
    private void WriteLab(double[] factors)
    {
        Directory.CreateDirectory(_folder["materials"]);
        File.Copy(TestData.ReferenceMaterial, _folder["materials/steel.json"]);
        var tests = factors.Select((factor, test) => $"steel,t{test},combined,{1e5 / factor}\n");
        var paths =
            from test in Enumerable.Range(0, factors.Length)
            from step in Enumerable.Range(0, 20)
            select $"t{test},0,{Steel.ShearStrainAmplitude(1e5) * double.SinPi(step / 10.0)}\n";
        _folder.Write("tests.csv", "material,test,kind,observedLife\n" + string.Concat(tests));
        _folder.Write("paths.csv", "test,axialStrain,shearStrain\n" + string.Concat(paths));
    }
}
