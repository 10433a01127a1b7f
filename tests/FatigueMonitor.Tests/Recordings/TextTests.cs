using System.Globalization;
using System.Text;
using FatigueMonitor.Recordings.Text;

namespace FatigueMonitor.Tests.Recordings;

[TestClass]
public sealed class TextTests
{
    [TestMethod]
    public void A_blank_line_in_a_spaced_LabVIEW_header_is_passed_over()
    {
        const string Head = "LabVIEW Measurement\nChannels 3\n\nX_Value a b c\n";
        Reading.Of(Head + "0 100 200 300\n1 400 500 600\n").Is(100, 200, 300, 400, 500, 600);
    }

    [TestMethod]
    [DataRow("a,b,c\n1.5,-20,300\n4,50.25,-6\n")]
    [DataRow("a;b;c\r\n1,5;-20;300\r\n4;50,25;-6\r\n")]
    [DataRow("a\tb\tc\r1,5\t-20\t300\r4\t50,25\t-6")]
    [DataRow("  a   b   c\n  +1.5  -20  3e2\n  4  50.25  -6\n")]
    [DataRow("1,5 -20 300\n4 50,25 -6\n")]
    [DataRow("1.5, -20, 300\n4, 50.25, -6\n")]
    [DataRow("Shaft 7, run 2\n# by AB; 3 gauges\nGauge factor,2.1\n\na,b,c,\n1.5,-20,300,\n,,,\n\n4,50.25,-6,\n")]
    [DataRow("sep=;\n\"a\";\"b\";\"c\"\n\"1,5\";\"-20\";\"300\"\n\"4\";\"50,25\";\"-6\"\n")]
    [DataRow("a,b,c\n\"1,5\",−20,300\n4,\"50,25\",-6\n")]
    [DataRow("\"a\n(%)\",\"b\n(%)\",\"c\n(%)\"\n0.00015,-0.002,0.03\n0.0004,0.005025,-0.0006\n")]
    [DataRow(",a,b,c\n0,1.5,-20,300\n1,4,50.25,-6\n")]
    [DataRow("0,45,90\n1.5,-20,300\n4,50.25,-6\n")]
    [DataRow("Record,a,b,c,state\n1,1.5,-20,300,ok\n2,4,50.25,-6,\"bad, very\"\n")]
    [DataRow("a [µε],T [°C],b [um/m],c [microstrain]\n1.5,21,-20,300\n4,21,50.25,-6\n")]
    [DataRow("time,a,b,c\ns,mm/m,m/m,%\n0,0.0015,-2e-5,0.03\n1,0.004,5.025e-5,-0.0006\n")]
    [DataRow("# time (s) a (mm/m) b (mm/m) c (mm/m)\n0 0.0015 -0.02 0.3\n1 0.004 0.05025 -0.006\n")]
    [DataRow("a b c\n% % %\n0.00015 -0.002 0.03\n0.0004 0.005025 -0.0006\n")]
    [DataRow("a_pct,b_mm_m,c_ue\n0.00015,-0.02,300\n0.0004,0.05025,-6\n")]
    [DataRow("Unit: mm/m\ntime,a,b,c\n0,0.0015,-0.02,0.3\n1,0.004,0.05025,-0.006\n")]
    [DataRow(
        """
            "TOA5","x","CR6"
            "TIMESTAMP","RECORD","S(1)","S(2)","S(3)"
            "TS","RN","uS","microstrain",""
            "","","Smp","Smp","Smp"
            "2024-01-01 00:00:00",0,1.5,-20,300
            "2024-01-01 00:00:00.1",1,4,50.25,-6

            """
    )]
    public void An_ordinary_file_reads_as_a_clean_one(string text)
    {
        var reading = Reading.Of(text);
        reading.Is(1.5, -20, 300, 4, 50.25, -6);
        Assert.AreEqual("", reading.Warnings);
    }

    [TestMethod]
    [DataRow(65001, true)]
    [DataRow(1200, true)]
    [DataRow(1200, false)]
    [DataRow(1201, true)]
    [DataRow(1252, false)]
    public void Any_usual_encoding_keeps_names_and_units(int codePage, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var reading = Reading.Of([
            .. hasMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("Maß (µm/m);b (‰);c (‰)\n1;2;3\n"),
        ]);
        reading.Is(1, 2000, 3000);
        Assert.AreEqual("Maß (µm/m)", reading.Recording.Columns[0]);
    }

    [TestMethod]
    [DataRow("   +0\n  +56\n", new[] { 0.0, 56 })]
    [DataRow("strain\n1,5\n-2,25\n", new[] { 1.5, -2.25 })]
    [DataRow("1,5\n3\n-2,25\n", new[] { 1.5, 3, -2.25 })]
    [DataRow("7", new[] { 7.0 })]
    [DataRow("time,x\n0,5\n1,7\n", new[] { 5.0, 7 })]
    [DataRow("0.0,5\n0.1,7\n0.2,3\n", new[] { 5.0, 7, 3 })]
    [DataRow("x\n\"1,234.5\"\n12.5\n", new[] { 1234.5, 12.5 })]
    public void One_signal_is_found(string text, double[] expected) => Reading.Of(text, Reading.Signal).Is(expected);

    [TestMethod]
    [DataRow("a,b,c,d\n1,2,3,4\n", "--columns")]
    [DataRow("time,a,b\n0,2,3\n", "--rosette")]
    [DataRow("time,a,b,c,d\n0,1,2,,4\n", "--columns")]
    [DataRow("a,b,c\n0.001,0.002,0\n-0.001,0,0\n", "--unit strain")]
    [DataRow("a (MPa),b (MPa),c (MPa)\n1,2,3\n", "--unit")]
    [DataRow("a (mV/V),b (mV/V),c (mV/V)\n1,2,3\n", "mV/V")]
    [DataRow("time,a,b,c\ns,furlong,furlong,furlong\n0,1,2,3\n", "furlong")]
    [DataRow("a (%),b,c\n1,2,3\n", "'b' has no unit")]
    [DataRow("Time,Pressure,Axial [µε],Hoop [µε]\n0,1,2,3\n", "may not be a gauge")]
    [DataRow("a;b;c\n1,234;987;5\n", "thousands")]
    [DataRow("a;b;c\n1.234;987;5\n", "thousands")]
    [DataRow("a;b;c\n1,5;2,5;3\n1.234;2;3\n", "line 3")]
    [DataRow("a,b,c\n1,5,2,5,3,5\n", "both columns and decimals")]
    [DataRow("a,b,c\n1,2,3\n1,2x,3\n4,5,6\n", "line 3")]
    [DataRow("a,b,c\n(1.5),2,3\n4,5,6\n", "line 2")]
    [DataRow("a,b,c\n", "No row of numbers")]
    [DataRow("", "No row of numbers")]
    public void What_is_ambiguous_is_refused_with_its_cause(string text, string expected) =>
        Assert.Contains(expected, Reading.Refusal(text));

    [TestMethod]
    public void A_given_unit_settles_the_doubt_and_flat_files_raise_none()
    {
        Reading
            .Of("0.001,0,0\n0.002,0,0\n", Reading.Rosette with { Unit = "microstrain" })
            .Is(0.001, 0, 0, 0.002, 0, 0);
        Reading.Of("0.001,0,0\n0.002,0,0\n", Reading.Rosette with { Unit = "strain" }).Is(1000, 0, 0, 2000, 0, 0);
        Reading.Of("0,0,0\n0,0,0\n").Is(0, 0, 0, 0, 0, 0);
    }

    [TestMethod]
    public void Missing_values_stay_as_NaN_frames_and_the_first_line_is_named()
    {
        const double NaN = double.NaN;
        var reading = Reading.Of("a,b,c\n10,2,3\n\n1,NAN,3\n1,,3\n#N/A,2,3\n4,5,6\n7,8");
        reading.Is(10, 2, 3, 1, NaN, 3, 1, NaN, 3, NaN, 2, 3, 4, 5, 6, NaN, NaN, NaN);
        Assert.AreEqual("4 rows had a missing value and were skipped; the first is line 4.", reading.Warnings);
    }

    [TestMethod]
    public void A_row_of_totals_is_not_data()
    {
        var reading = Reading.Of("time,a,b,c\n0,10,2,3\n1,4,5,6\nSum,14,7,9\n");
        reading.Is(10, 2, 3, 4, 5, 6);
        Assert.Contains("line 4", reading.Warnings);
    }

    [TestMethod]
    public void A_loggers_failure_code_gets_a_warning() =>
        Assert.Contains("-9999", Reading.Of("a,b,c\n1,2,3\n4,-9999,6\n").Warnings);

    [TestMethod]
    public void A_last_number_that_is_cut_short_is_missing() =>
        Assert.Contains(
            "line 22",
            Reading.Of(Reading.Rows("a,b,c", 20, _ => "1.00,2.00,345.00") + "1.00,2.00,3").Warnings
        );

    [TestMethod]
    public void Stresses_may_come_alone_or_beside_strains()
    {
        var request = Reading.Rosette with { AllowsStress = true };
        Assert.AreEqual("MPa", Reading.Of("1,2,3\n", request with { Unit = "MPa" }).Recording.Unit);
        var mixed = Reading.Of("a (%),b (%),c (%),x (MPa),y (GPa),z (MPa)\n1,2,3,4,5,6\n", request);
        mixed.Is(1e4, 2e4, 3e4, 4, 5000, 6);
        CollectionAssert.AreEqual(new[] { false, false, false, true, true, true }, mixed.Recording.IsStress.ToArray());
    }

    [TestMethod]
    public void Limits_are_named()
    {
        Assert.Contains("1 MiB", Reading.Refusal(new string('1', 3 << 20)));
        Assert.Contains("4096 columns", Reading.Refusal(string.Concat(Enumerable.Repeat("1,", 5000))));
    }

    [TestMethod]
    public void Numbers_equal_the_runtimes_to_the_bit()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-4, 12))).ToString(
                $"F{random.Next(14)}",
                CultureInfo.InvariantCulture
            );
            Assert.IsTrue(NumberText.TryParse(Encoding.UTF8.GetBytes(text), (byte)'.', out double value));
            Assert.AreEqual(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(400_000)]
    public void Repeats_are_the_first_pass_again(int rows)
    {
        string text = Reading.Rows("a,b,c", rows, row => $"{row % 1000},{row % 7},9");
        double[] once = Reading.Of(text).Values;
        Assert.IsTrue(
            Reading.Of(text, Reading.Rosette with { Repeat = 3 }).Values.SequenceEqual([.. once, .. once, .. once])
        );
    }
}
