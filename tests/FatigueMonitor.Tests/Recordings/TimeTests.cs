using System.Globalization;

namespace FatigueMonitor.Tests.Recordings;

[TestClass]
public sealed class TimeTests
{
    [TestMethod]
    [DataRow("yyyy-MM-dd HH:mm:ss.fff")]
    [DataRow("yyyy-MM-ddTHH:mm:ss.fff+02:00")]
    [DataRow("dd.MM.yyyy HH:mm:ss,fff")]
    [DataRow("M/d/yyyy h:mm:ss.fff tt")]
    [DataRow("d-MMM-yyyy HH:mm:ss.fff")]
    [DataRow("HH:mm:ss.ff")]
    public void Clocks_and_dates_give_the_rate_across_midnight(string format)
    {
        var start = new DateTime(2024, 1, 31, 23, 59, 58);
        var reading = Reading.Of(
            Reading.Rows("when;a;b;c", 200, row =>
                $"{start.AddMilliseconds(20 * row).ToString(format, CultureInfo.InvariantCulture)};10;2;3"
            )
        );
        Assert.AreEqual(50, reading.Recording.Rate);
        Assert.AreEqual("", reading.Warnings);
    }

    [TestMethod]
    [DataRow(300, "F3")]
    [DataRow(1024, "F3")]
    [DataRow(128, "F2")]
    [DataRow(100, "F0")]
    [DataRow(2048, "G6")]
    public void Rounded_times_are_even(int rate, string format)
    {
        var reading = Reading.Of(
            Reading.Rows("time,a,b,c", 30_000, row =>
                $"{((double)row / rate).ToString(format, CultureInfo.InvariantCulture)},10,2,3"
            )
        );
        Assert.IsEmpty(reading.Steps);
        Assert.AreEqual("", reading.Warnings);
        Near.Relative(rate, reading.Recording.Rate, 0.005);
    }

    [TestMethod]
    public void A_gap_is_reported_and_leaves_the_rate_alone()
    {
        var reading = Reading.Of(
            Reading.Rows("time_ms,a,b,c", 100, row => $"{(10 * row) + (row < 40 ? 0 : 60_000)},10,2,3")
        );
        Assert.AreEqual(100, reading.Recording.Rate);
        Assert.IsEmpty(reading.Steps);
        Assert.Contains("1 gap, of 60 s in all; the first ends at line 42", reading.Warnings);
    }

    [TestMethod]
    public async Task Uneven_steps_give_the_non_proportionality_of_even_ones()
    {
        using var folder = new TempFolder();
        async Task<double> FNp(double warp, bool hasTime)
        {
            // An ellipse, sampled most densely near its long axis.
            string path = folder.Write(
                "run.csv",
                Reading.Rows(hasTime ? "time,axial,shear" : "axial,shear", 2001, row =>
                {
                    double phase = (2 * Math.PI * row / 200) - (warp * Math.Sin(4 * Math.PI * row / 200));
                    return $"{(hasTime ? $"{phase:F6}," : "")}{3000 * Math.Cos(phase):F2},{2500 * Math.Sin(phase):F2}";
                })
            );
            string[] job = ["--material", TestData.ReferenceMaterial, "--rosette", "tube"];
            var run = await FatigueRun.Succeeds(["analyze", path, .. job, "--json"]);
            return (double)run.Json["points"]![0]!["worstCycle"]!["fNp"]!;
        }

        double even = await FNp(0, hasTime: false);
        Assert.AreEqual(even, await FNp(0.4, hasTime: true), 0.01);
        Assert.IsGreaterThan(0.05, Math.Abs(even - await FNp(0.4, hasTime: false)));
    }
}
