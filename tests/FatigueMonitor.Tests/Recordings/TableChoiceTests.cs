using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings;

namespace FatigueMonitor.Tests.Recordings;

/// <summary>Which table, which names, which units and which rate: files as real loggers lay them out.</summary>
[TestClass]
public sealed class TableChoiceTests
{
    private static readonly RecordingRequest OneGauge = new("", 1);

    [TestMethod]
    [DataRow("nat-first-row.csv", "reference-mm.csv")]
    [DataRow("title-unit-wrong-refusal.csv", "reference.csv")]
    [DataRow("title-beats-heading.csv", "reference.csv")]
    [DataRow("event-table-above.txt", "reference.csv")]
    [DataRow("epoch-ms.csv", "reference.csv")]
    [DataRow("arduino-millis.csv", "reference.csv")]
    [DataRow("comment-as-names.txt", "reference.csv")]
    [DataRow("arduino-ide-stamp.txt", "reference.csv")]
    [DataRow("arduino-plotter-labels.txt", "reference.csv")]
    public void It_reads_as_its_plain_twin(string name, string twin)
    {
        var reading = Of(name, Reading.Rosette);

        reading.Is(Of(twin, Reading.Rosette).Values);
        Assert.AreEqual(100, reading.Recording.Rate, 0.01);
        Assert.AreEqual(name.Contains("plotter", StringComparison.Ordinal), reading.Recording.IsRateAssumed);
        Assert.AreEqual("", reading.Warnings);
    }

    [TestMethod]
    [DataRow("results-table-above.csv", "")]
    [DataRow("second-table-other-columns.dat", "20 lines under another header, at line 66, were not counted")]
    public void Only_the_long_table_is_counted(string name, string warning)
    {
        var reading = Of(name, OneGauge);

        reading.Is(Of("reference.csv", OneGauge with { Columns = ["eA"] }).Values);
        Assert.StartsWith(warning, reading.Warnings);
    }

    [TestMethod]
    [DataRow("temperature-as-gauge.csv", 3, "'Temp' would be read as a gauge")]
    [DataRow("long-format.csv", 1, "'gauge' shows that several signals (A, B, C)")]
    public void What_is_no_gauge_is_refused(string name, int gauges, string cause) =>
        Assert.Contains(cause, Assert.ThrowsExactly<InputException>(() => Of(name, new("", gauges))).Message);

    [TestMethod]
    public void Names_are_names()
    {
        Assert.AreEqual(
            "column 2, column 3, column 4",
            string.Join(", ", Of("comment-as-names.txt", Reading.Rosette).Recording.Columns)
        );
        Assert.AreEqual(
            "eA, eB, eC",
            string.Join(", ", Of("arduino-plotter-labels.txt", Reading.Rosette).Recording.Columns)
        );
        Of("heading-taken-for-unit.txt", Reading.Signal with { Columns = ["RPM"] }).Is(20.5, 25.5, 22.5, 30.5);
    }

    [TestMethod]
    [DataRow("t,a,b,c\n0,1 mm/m,2 mm/m,-3 mm/m\n1,4 mm/m,5 mm/m,6 mm/m\n")]
    [DataRow("0s;0,1%;0,2%;-0,3%\n1s;0,4%;0,5%;0,6%\n")]
    [DataRow("t a b c\n0 1 mm/m 2 mm/m -3 mm/m\n1 4 mm/m 5 mm/m 6 mm/m\n")]
    [DataRow("t,a,unit,b,unit,c,unit\n0,1,mm/m,2,mm/m,-3,mm/m\n1,4,mm/m,5,mm/m,6,mm/m\n")]
    [DataRow("HX711 ready, gain 128\na=1 mm/m b=2 mm/m c=-3 mm/m\na=4 mm/m b=5 mm/m c=6 mm/m\n")]
    [DataRow("10:00:00.000 -> a,b,c\n10:00:00.000 -> 1000,2000,-3000\n10:00:01.000 -> 4000,5000,6000\n")]
    [DataRow("10:00:00.000 -> a:1000\tb:2000\tc:-3000\n10:00:01.000 -> a:4000\tb:5000\tc:6000\n")]
    [DataRow("Unit,mm/m,mm/m,mm/m\nRange,5,5,5\ntime,a,b,c\n0,1,2,-3\n1,4,5,6\n")]
    [DataRow("s,mm/m,mm/m,mm/m\ntime,a,b,c\n0,1,2,-3\n1,4,5,6\n")]
    [DataRow("Yield stress in MPa,355\ntime,a,b,c\n0,1000,2000,-3000\n1,4000,5000,6000\n")]
    [DataRow(
        "Piece,Load,Strain,Modulus\n,kN,%,MPa\nA1,42,1.8,205000\n\ntime,a,b,c\n0,1000,2000,-3000\n1,4000,5000,6000\n"
    )]
    [DataRow("Specimen,A,B,C\nKind,Strain,Strain,Strain\ntime,a,b,c\n0,1000,2000,-3000\n1,4000,5000,6000\n")]
    [DataRow("time,a,b,c,Temp,Load\n0,1000,2000,-3000,21,7\n1,4000,5000,6000,21,8\n")]
    [DataRow("time,a,b,c\ns,mm/m,mm/m,mm/m\n0,1,2,-3\n\nBlock 2\ntime,a,b,c\ns,mm/m,mm/m,mm/m\n1,4,5,6\n")]
    [DataRow("time,a,b,c\n0,1000,2000,-3000\ntime,c,a,b\n1,6000,4000,5000\n")]
    [DataRow("time,a,b,c\n0,1000,2000,-3000\nPaused, by the operator\n1,4000,5000,6000\n")]
    [DataRow("# time a b c\n0 1000 2000 -3000\n1 4000 5000 6000\n\n# time x y z\n2 7 8 9\n")]
    [DataRow("time,a,b,c\ns,mm/m,mm/m,mm/m\n0,1,2,-3\n1,4,5,6\ntime,a,b,c\ns,ue,ue,ue\n2,7000,8000,9000\n")]
    [DataRow("time,a,b,c\n0,1000,2000,-3000\n1,4000,5000,6000\n\nStep,Load,Stroke,Max,Min\n1,2,3,4,5\n")]
    [DataRow("time,a,b,c\n0,1000,2000,-3000\nERR,OVER,UNDER,OPEN\n1,4000,5000,6000\n")]
    [DataRow("time a b c\n0 1000 2000 -3000\n\nSD card write failed\n1 4000 5000 6000\n")]
    [DataRow("time,a (mm/m),b (mm/m),c (mm/m)\n0,1,2,-3\ntime,a,b,c\n1,4,5,6\n")]
    [DataRow("Unit,ue,ue,ue\nt,a,b,c\n0,1000,2000,-3000\n1,4000,5000,6000\nUnit,%,%,%\nt,a,b,c\n2,1,2,3\n")]
    [DataRow("Unit: ue\nt,a,b,c\n0,1000,2000,-3000\n1,4000,5000,6000\nUnit: mm/m\nt,a,b,c\n2,1,2,3\n")]
    [DataRow("a,b,c\n1000,2000,-3000\n4000,5000,6000\n\nx,y,z\n7,8,9\n")]
    [DataRow(",0,1,2\n0,1000,2000,-3000\n1,4000,5000,6000\n")]
    public void Others_of_the_same_kinds_read_true(string text) =>
        Reading.Of(text).Is(1000, 2000, -3000, 4000, 5000, 6000);

    [TestMethod]
    [DataRow("Scale,mm/m,mm/m,mm/m\n\ntime,a,b,c\n0,10,20,30\n", "does not seem to belong to it")]
    [DataRow("time,a (ue),b (ue),c (ue)\ns,mm/m,mm/m,mm/m\n0,1,2,3\n", "also said to be in mm/m")]
    [DataRow("time,a,b,c\n0,10,20,30\n10,40,50,60\n20,10,20,30\n", "taken as seconds, which gives 0.1 frames")]
    [DataRow("time,a,b,c\n45353.00001,10,20,30\n45353.00002,40,50,60\n45353.00003,10,20,30\n", "taken as seconds")]
    [DataRow("time (ns),a,b,c\n0,10,20,30\n10,40,50,60\n20,10,20,30\n", "1E+08 frames a second")]
    public void A_doubt_is_a_warning(string text, string warning) =>
        Assert.Contains(warning, Reading.Of(text).Warnings);

    [TestMethod]
    [DataRow("timestamp", 1_709_370_600_000_000, 10_000)]
    [DataRow("time", 1_709_370_600_000_000_000, 10_000_000)]
    [DataRow("epoch_ms", 0, 10)]
    [DataRow("timeMs", 0, 10)]
    [DataRow("TIME_US", 5, 10_000)]
    [DataRow("millis()", 0, 10)]
    [DataRow("t_ns", 0, 10_000_000)]
    [DataRow("elapsedMicros", 0, 10_000)]
    [DataRow("Time (10ms)", 0, 1)]
    public void Finer_time_is_known_by_name_or_by_size(string heading, long start, long step)
    {
        var reading = Reading.Of(
            Reading.Rows($"{heading},a,b,c", 50, row => $"{start + (row * step)},{row % 7 * 10},5,6")
        );

        Assert.AreEqual(100, reading.Recording.Rate, 0.01);
        Assert.AreEqual("", reading.Warnings);
    }

    [TestMethod]
    public void A_long_table_that_is_not_counted_is_never_passed_over_in_silence()
    {
        string Table(string names, int rows) => Reading.Rows(names, rows, row => $"{row},{row % 7 * 10},5,6");

        Assert.Contains(
            "30 rows of numbers above it",
            Reading.Of(Table("time,x,y,z", 30) + Table("time,a,b,c", 90)).Warnings
        );
        Assert.Contains(
            "at line 1502 is longer",
            Reading.Refusal(Table("time,x,y,z", 1500) + Table("time,a,b,c", 4000))
        );
    }

    [TestMethod]
    public void A_message_among_the_rows_takes_neither_the_rest_of_them_nor_their_unit() =>
        Reading
            .Of("millis,strain (mm/m)\n0,1\n10,2\nSD ok, logging\n20,3\n30,4\n40,5\n", OneGauge)
            .Is(1000, 2000, 3000, 4000, 5000);

    [TestMethod]
    public void A_row_with_one_more_label_is_read_and_one_with_fewer_is_missing() =>
        Reading
            .Of("t:0,e:10\nt:1,e:20\nt:2,e:6000,alarm:1\nt:3\nt:4,e:30\n", OneGauge)
            .Is(10, 20, 6000, double.NaN, 30);

    [TestMethod]
    public void A_unit_that_changes_from_row_to_row_is_refused() =>
        Assert.Contains(
            "line 4 a value is in mm/m",
            Reading.Refusal("t,x\n0,5 ue\n1,900 ue\n2,1.2 mm/m\n3,800 ue\n", OneGauge)
        );

    [TestMethod]
    [DataRow("time,channel,value", "1", "2")]
    [DataRow("time,where,value", "hub", "keyway")]
    public void Signals_that_take_turns_in_one_column_are_refused(string names, string one, string other) =>
        Assert.Contains(
            "share one column",
            Reading.Refusal(
                Reading.Rows(names, 20, row => $"{row / 2},{(row % 2 == 0 ? one : other)},{row * 7 % 50}"),
                Reading.Signal with
                {
                    Columns = ["value"],
                }
            )
        );

    [TestMethod]
    public async Task One_column_of_stress_needs_only_its_design_curve()
    {
        string[] input = [PathOf("one-stress-column.csv"), "--job", PathOf("one-stress-column.json"), "--json"];
        var models = (await FatigueRun.Succeeds(["assess", .. input])).Json["models"]!.AsArray();
        var counted = (await FatigueRun.Succeeds(["analyze", .. input])).Json["points"]![0]!;

        // A repeat has 20 cycles of 200 MPa, which FAT 100 bears 250,000 times. One pass ends half a cycle short.
        Near.Relative(8e-5, 1 / (double)models.Single(model => (string?)model!["model"] == "sn")!["life"]!, 1e-6);
        Near.Relative(7.8e-5, (double)counted["damage"]!["sn"]!, 0.002);
    }

    private static string PathOf(string name) => Path.Combine(TestData.Repository, "tests", "data", "misreads", name);

    private static Reading Of(string name, RecordingRequest request) =>
        Reading.Of(request with { Path = PathOf(name) });
}
