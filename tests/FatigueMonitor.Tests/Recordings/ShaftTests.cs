using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Tests.Recordings;

/// <summary>
/// One load on a hollow shaft, recorded in each way that shafts are. A 0/45/90 rosette under it gives the right result.
/// </summary>
[TestClass]
public sealed class ShaftTests : IDisposable
{
    private const double Modulus = 208_500,
        Poisson = 0.3,
        GaugeFactor = 2.1;

    // A design curve is elastic. The hull also infers a tube's plastic hoop strain, which a rosette measures.
    private const string Steel = "\"material\": \"S460N\", \"designCurve\": {\"fat\": 90, \"on\": \"von-mises\"}";
    private const string Shaft =
        "\"shaft\": {\"bending\": \"Mb\", \"torque\": \"Mt\", \"diameterMm\": 40, \"boreMm\": 20}";

    /// <summary>π·(40⁴ − 20⁴)/(32·40), in mm³.</summary>
    private const double SectionModulus = 5890.486;

    /// <summary>Bending and shear stress in MPa.</summary>
    private static readonly (double Bending, double Shear)[] Stresses =
    [
        .. Duty.Frames("one of each", 13_000)
            .Select(frame => (frame[0] * Modulus / 1e6, ((2 * frame[1]) - frame[0] - frame[2]) * Modulus / 2.6e6)),
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("Mb [µε],Mt [µε]", 1, "", "at the gauge; its gauges at 45° read half the shear strain")]
    [DataRow("Mb,Mt", 1, ", \"unit\": \"microstrain\"", "Mt is the torque bridge")]
    [DataRow("Mb (mm/m),Mt (mm/m)", 1e-3, "", "in mm/m at the gauge")]
    public async Task Bridges_in_strain_at_the_gauge(string header, double scale, string more, string words) =>
        await AssertRightAsync(header, (bending, twist) => [scale * bending, scale * twist], Shaft + more, words);

    [TestMethod]
    [DataRow("Mb (N·m),Mt (Nm)", 1e3)]
    [DataRow("Mb [kN.m],Mt [kNm]", 1e6)]
    [DataRow("Mb (lbf·ft),Mt (ft-lbf)", 1355.818)]
    public async Task Moments_with_the_diameter_and_the_bore(string header, double newtonMillimetres)
    {
        double Moment(double microstrain, double sections) =>
            microstrain * Modulus / 1e6 * sections * SectionModulus / newtonMillimetres;
        await AssertRightAsync(
            header,
            (bending, twist) => [Moment(bending, 1), Moment(twist / (1 + Poisson), 2)],
            Shaft,
            "diameter of 40 mm with a bore of 20 mm"
        );
    }

    /// <summary>
    /// Each arm's share of the strain, round the bridge. The output is worked out from the four resistances.
    /// </summary>
    [TestMethod]
    [DataRow("quarter", 1, 0, 0, 0)]
    [DataRow("half", 1, -1, 0, 0)]
    [DataRow("full", 1, -1, 1, -1)]
    [DataRow("half-poisson", 1, -Poisson, 0, 0)]
    [DataRow("full-poisson", 1, -1, Poisson, -Poisson)]
    public async Task Bridges_in_millivolts_a_volt(
        string bridge,
        double first,
        double second,
        double third,
        double fourth
    )
    {
        static double Output(double microstrain, params double[] shares)
        {
            double[] arms = Array.ConvertAll(shares, share => 1 + (GaugeFactor * share * microstrain / 1e6));
            return 1e3 * ((arms[0] / (arms[0] + arms[1])) - (arms[3] / (arms[2] + arms[3])));
        }

        string channels = $$$"""
            "channels": {"Mb": {"bridge": "{{{bridge}}}", "gaugeFactor": 2.1},
                         "Mt": {"bridge": "full", "gaugeFactor": 2.1}}
            """;
        double[] Row(double bending, double twist) =>
            [Output(bending, first, second, third, fourth), Output(twist, 1, -1, 1, -1)];
        await AssertRightAsync(
            "Mb (mV/V),Mt (mV/V)",
            Row,
            $"{Shaft}, {channels}",
            $"from a {bridge} bridge with a gauge factor of 2.1"
        );
    }

    [TestMethod]
    public async Task Any_column_may_have_a_scale_and_an_offset_and_the_order_in_the_file_does_not_matter()
    {
        const string Channels = """
            "channels": {"Mb": {"unit": "microstrain", "scale": -500, "offset": 250},
                         "1": {"unit": "µε", "offset": -70}}
            """;
        await AssertRightAsync(
            "Mt,Mb (V)",
            (bending, twist) => [twist + 70, (250 - bending) / 500],
            $"{Shaft}, {Channels}",
            "× -500 + 250"
        );
    }

    [TestMethod]
    [DataRow("bending")]
    [DataRow("torque")]
    public async Task A_shaft_may_have_one_bridge_alone(string bridge)
    {
        var (bends, twists) = bridge == "bending" ? (1, 0) : (0, 1);
        var expected = await PointAsync(
            "a,b,c",
            (bending, twist) => Rosette(bends * bending, twists * twist),
            "\"gate\": 10"
        );
        var point = await PointAsync(
            "x (µε)",
            (bending, twist) => [(bends * bending) + (twists * twist)],
            $"\"shaft\": {{\"{bridge}\": \"x\"}}"
        );
        Near.Relative((double)expected["damage"]!["sn"]!, (double)point["damage"]!["sn"]!, 0.005);
        Assert.Contains($"the {bridge} bridge", (string)Assert.ContainsSingle(point["columnsRead"]!.AsArray())!);
    }

    [TestMethod]
    [DataRow("torque,bending", "\"rosette\": \"tube\"", "'torque' would be read as the axial strain")]
    [DataRow("shear,axial", "\"rosette\": \"tube\"", "'shear' would be read as the axial strain")]
    [DataRow("e0,e45", "\"rosette\": \"tube\"", "'e45' seems to be a gauge at 45°")]
    [DataRow("bending,torque", "\"rosette\": \"0,90\"", "'torque' would be read as the gauge at 90°")]
    [DataRow("x,torque", "\"rosette\": \"0\", \"columns\": \"torque\"", "'torque' would be read as the gauge at 0°")]
    [DataRow(
        "Mb (µε),Mt (µε)",
        "\"shaft\": {\"bending\": \"Mt\", \"torque\": \"Mb\"}",
        "would be read as the bending bridge"
    )]
    [DataRow("x,gamma (µε)", "\"shaft\": {\"torque\": \"gamma\"}", "use the rosette tube")]
    [DataRow("Mb,Mt", Shaft, "The unit of 'Mb' is in doubt")]
    [DataRow("Mb (mV/V),Mt (mV/V)", Shaft, "must give its bridge and its gauge factor")]
    [DataRow("Mb (Nm),Mt (Nm)", "\"shaft\": {\"torque\": \"Mt\"}", "diameterMm")]
    [DataRow("Mb (µε),Mt (µε)", Shaft + ", \"rosette\": \"0,45,90\"", "takes no rosette")]
    [DataRow("Mb (µε),Mt (µε)", Shaft + ", \"channels\": {\"Mt\": {\"bridge\": \"full\"}}", "not in mV/V")]
    [DataRow("Mb (µε),Mt (µε)", Shaft + ", \"channels\": {\"Mx\": {\"scale\": 2}}", "no column 'Mx'")]
    [DataRow("Mb (µε),Mt (µε)", Shaft + ", \"channels\": {\"Mt\": {\"scael\": 2}}", "Did you mean 'scale'")]
    [DataRow("Mb (µε),Mt (µε)", Shaft + ", \"channels\": {\"Mt\": {\"bridge\": \"whole\"}}", "quarter, half, full")]
    [DataRow(
        "Mb (Nm),Mt (Nm)",
        Shaft + ", \"channels\": {\"Mt\": {\"scale\": 1000}}",
        "The unit of 'Mt (Nm)' is in doubt"
    )]
    public async Task What_would_be_misread_is_refused(string header, string job, string cause)
    {
        foreach (string command in (string[])["analyze", "assess"])
        {
            Assert.Contains(
                cause,
                await FatigueRun.Refuses([command, .. Arguments(header, (bending, twist) => [bending, twist], job)])
            );
        }
    }

    [TestMethod]
    public async Task A_tubes_second_column_is_said_to_be_the_shear_strain_and_a_name_can_be_overruled()
    {
        static double[] Tube(double bending, double twist) => [bending, 2 * twist];
        var warned = await FatigueRun.Succeeds([
            "analyze",
            .. Arguments("bending,torque", Tube, "\"rosette\": \"tube\""),
        ]);
        Assert.Contains("torque is the engineering shear strain γ (twice what a gauge at 45° reads)", warned.Output);
        Assert.Contains("that is half of γ", warned.Error);
        await AssertRightAsync(
            "ch44,ch45",
            Tube,
            "\"rosette\": \"tube\", \"channels\": {\"ch45\": {\"name\": \"shear\"}}",
            "shear is the"
        );
    }

    [TestMethod]
    public async Task A_files_time_wins_over_the_jobs_rate_and_neither_gives_way_in_silence()
    {
        string path = _folder.Write(
            "fast.csv",
            Duty.Text(Duty.Lines(Duty.Frames("bending", 2000), row => row / 1000.0))
        );
        string[] analyze =
        [
            "analyze",
            path,
            "--job",
            _folder.Write("job.json", """{"material": "S460N", "rate": 100}"""),
            "--json",
        ];
        var byFile = await FatigueRun.Succeeds(analyze);
        var byFlag = await FatigueRun.Succeeds([.. analyze, "--rate", "50"]);
        Assert.AreEqual((1000, 50), ((int)byFile.Json["rate"]!, (int)byFlag.Json["rate"]!));
        Assert.Contains("The job's rate is 100, but the recording's own time gives 1000", byFile.Error);
        Assert.Contains("but 50 was used, as --rate says", byFlag.Error);
    }

    [TestMethod]
    public async Task The_shafts_template_names_the_rate_for_its_speed_and_works_with_its_bridges_switched_on()
    {
        await FatigueRun.Succeeds("init", "shaft", "--rpm", "1500", "--output", _folder["shaft.json"]);
        string template = File.ReadAllText(_folder["shaft.json"]);
        Assert.Contains("1500 rpm need 300 frames a second", template);

        string job = _folder.Write(
            "on.json",
            Regex.Replace(template, @"// (?=""(bending|torque|diameterMm|channels)""|  ""M|},)", "")
        );
        string path = _folder.Write("run.csv", Reading.Rows("Mb,Mt", 500, row => $"{double.SinPi(row / 10.0)},1.5"));
        var run = await FatigueRun.Succeeds("analyze", path, "--job", job);
        Assert.MatchesRegex("(?s)notch 2.14/1/3.*half bridge.*in N·m on a diameter of 40 mm", run.Output);
        Assert.Contains("At 1500 rpm, 100 frames a second are 4 for each turn", run.Error);
    }

    /// <param name="bending">Microstrain along the shaft.</param>
    /// <param name="twist">What a gauge at 45° reads of the torque.</param>
    private static double[] Rosette(double bending, double twist) =>
        [bending, (bending * (1 - Poisson) / 2) + twist, -Poisson * bending];

    private async Task AssertRightAsync(string header, Func<double, double, double[]> row, string job, string words)
    {
        var expected = await PointAsync("a,b,c", Rosette, "\"gate\": 10");
        var point = await PointAsync(header, row, job);
        Near.Relative((double)expected["damage"]!["sn"]!, (double)point["damage"]!["sn"]!, 0.005);
        Near.Relative((double)expected["peakStressMPa"]!, (double)point["peakStressMPa"]!, 0.0003);
        Assert.Contains(words, string.Join('\n', point["columnsRead"]!.AsArray().Select(column => (string)column!)));
    }

    private async Task<JsonNode> PointAsync(string header, Func<double, double, double[]> row, string job) =>
        (await FatigueRun.Succeeds(["analyze", .. Arguments(header, row, job), "--json"])).Json["points"]![0]!;

    private string[] Arguments(string header, Func<double, double, double[]> row, string job)
    {
        var rows = Stresses.Select(mpa =>
            string.Join(',', row(1e6 * mpa.Bending / Modulus, 1e6 * mpa.Shear * (1 + Poisson) / Modulus))
        );
        return
        [
            _folder.Write("run.csv", Duty.Text(rows.Prepend(header))),
            "--job",
            _folder.Write("job.json", $"{{{Steel}, {job}}}"),
        ];
    }
}
