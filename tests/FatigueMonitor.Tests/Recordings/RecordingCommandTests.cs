using System.Globalization;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Tests.Recordings;

[TestClass]
public sealed class RecordingCommandTests
{
    [TestMethod]
    public async Task Rainflow_prints_the_cycles_of_ASTM_E1049_as_JSON_and_CSV()
    {
        using var folder = new TempFolder();
        string path = folder.Write("astm.csv", "load (kN)\n-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n");
        var json = (await FatigueRun.Succeeds("rainflow", path, "--json")).Json;
        var cycles = json["cycles"]!.AsArray();
        var counts = cycles
            .GroupBy(cycle => (double)cycle!["range"]!)
            .OrderBy(same => same.Key)
            .Select(same => $"{same.Key}:{same.Sum(cycle => (double)cycle!["count"]!)}");
        Assert.AreEqual("3:0.5 4:1.5 6:0.5 8:1 9:0.5", string.Join(' ', counts));
        Assert.AreEqual("load (kN) in kN", $"{json["column"]} in {json["unit"]}");

        // The standard's points A to I are samples 0 to 8, and its one whole cycle is E to F.
        string[] times = ["4,5", "0,1", "1,2", "2,3", "3,6", "6,7", "7,8"];
        static string Row(JsonNode? cycle, string ends) =>
            $"{cycle!["range"]},{cycle["mean"]},{cycle["count"]},{ends}\n";
        Assert.AreEqual(
            "range,mean,cycles,startSeconds,endSeconds\n" + string.Concat(cycles.Zip(times, Row)),
            (await FatigueRun.Succeeds("rainflow", path, "--csv", "--rate", "1")).Output
        );
    }

    [TestMethod]
    public async Task The_matrix_holds_all_cycles_and_damage()
    {
        using var folder = new TempFolder();
        var point = (await Analyze(TestData.Reference("random-tension-torsion.csv"), "--matrix", folder["matrix.csv"]))[
            "points"
        ]![0]!;
        double Sum(int column) =>
            File.ReadLines(folder["matrix.csv"])
                .Skip(1)
                .Sum(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture));
        Near.Relative((double)point["cycles"]!, Sum(3), 0.001);
        Near.Relative((double)point["damage"]!["hull"]!, Sum(4), 0.001);
    }

    [TestMethod]
    [DataRow("e0,e90,e45", "0,90,45")]
    [DataRow("SG1_0deg,SG1_60deg,SG1_120deg", "0,60,120")]
    [DataRow("SG-0,SG-45,SG-90", null)]
    [DataRow("e-45,e0,e45", null)]
    [DataRow("ch15,ch16,ch17", null)]
    public async Task Columns_named_for_other_angles_are_refused_until_the_rosette_is_given(
        string header,
        string? angles
    )
    {
        using var folder = new TempFolder();
        string[] analyze =
        [
            "analyze",
            folder.Write("run.csv", $"{header}\n100,20,30\n-100,-20,-30\n"),
            "--material",
            "S460N",
        ];
        if (angles is not null)
            Assert.Contains($"named for the angles {angles}", await FatigueRun.Refuses(analyze));

        Assert.DoesNotContain(
            "named for",
            (await FatigueRun.Succeeds([.. analyze, .. angles is null ? [] : new[] { "--rosette", angles }])).Error
        );
    }

    [TestMethod]
    public async Task A_job_reads_several_rosettes_from_one_recording()
    {
        using var folder = new TempFolder();
        string[] files =
        [
            TestData.Reference("random-tension-torsion.csv"),
            TestData.Reference("random-three-gauges.csv"),
        ];
        string[][] rows = [.. files.Select(file => File.ReadLines(file).Skip(1).Take(1000).ToArray())];
        string both = folder.Write(
            "both.csv",
            Reading.Rows("time,a,b,c,d,e,f", 1000, row => $"{row / 50.0},{rows[0][row]},{rows[1][row]}")
        );
        var points = (
            await Analyze(
                both,
                "--job",
                folder.Write("job.json", """{"points": [{"columns": "d,e,f"}, {"columns": "2,3,4"}]}""")
            )
        )["points"]!;
        for (int point = 0; point < 2; point++)
        {
            var alone = await Analyze(folder.Write("alone.csv", string.Join('\n', rows[1 - point])));
            Assert.AreEqual(alone["points"]![0]!["damage"]!.ToJsonString(), points[point]!["damage"]!.ToJsonString());
        }
    }

    [TestMethod]
    public async Task Real_recordings_need_no_flags()
    {
        var cantilever = await Analyze(TestData.External("recordings/cantilever-rosette-10hz.csv"));
        Assert.AreEqual(10, (double)cantilever["rate"]!);
        Assert.IsInRange(2.5e-10, 3.7e-10, (double)cantilever["points"]![0]!["damage"]!["hull"]!);

        string bridge = TestData.External("recordings/bridge-gauge-100hz.csv.zip");
        Assert.AreEqual(100, (double)(await Analyze(bridge, "--rosette", "0"))["rate"]!);
        Assert.Contains("22,347 cycles", (await FatigueRun.Succeeds("rainflow", bridge)).Output);
        Assert.Contains(
            "2,363.5 cycles",
            (await FatigueRun.Succeeds("rainflow", TestData.External("rainflow/rfcnt_long_series.csv"))).Output
        );
    }

    private static async Task<JsonNode> Analyze(string path, params string[] flags) =>
        (
            await FatigueRun.Succeeds(["analyze", path, "--material", TestData.ReferenceMaterial, "--json", .. flags])
        ).Json;
}
