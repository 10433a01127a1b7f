using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Tests.Boards;

/// <summary>The real driver on the model of the ADS1220.</summary>
[TestClass]
public sealed class Ads1220Tests
{
    private static readonly Job Modules = new() { Device = new() { FrontEnd = FrontEnd.Ads1220 } };

    private static readonly Dictionary<string, Action<Bench, bool>> Faults = new()
    {
        ["open"] = (bench, isOn) => bench.Board.Bridges[1].ExtraOhms = isOn ? 1e9 : 0,
        ["shorted"] = (bench, isOn) => bench.Board.Bridges[1].ExtraOhms = isOn ? -340 : 0,
        ["saturated"] = (bench, isOn) => bench.Board.Bridges[1].ExtraOhms = isOn ? 40 : 0,
        ["jump"] = (bench, isOn) => bench.Board.Bridges[1].ExtraOhms = isOn ? 14 : 0,
        ["stuck"] = (bench, isOn) => bench.Board.Sockets.Ads1220s[1].IsStuck = isOn,
        ["converter: bus high"] = (bench, isOn) => bench.Board.Sockets.Ads1220s[1].DeadBusLevel = isOn ? 0xFF : null,
        ["converter: bus low"] = (bench, isOn) => bench.Board.Sockets.Ads1220s[1].DeadBusLevel = isOn ? 0 : null,
    };

    public static IEnumerable<string> FaultNames => Faults.Keys;

    [TestMethod]
    public void It_counts_what_the_other_front_end_does_with_no_correction_for_a_filter_that_it_lacks()
    {
        var (modules, chips) = (Bench.Wired(Modules, hasSinc3Filter: true), Bench.Wired(new Job { Rate = 10 }));
        modules.Board.Monitor.FramesLeft = chips.Board.Monitor.FramesLeft = 1000;
        var (report, expected) = (modules.Run(110).Report(), chips.Run(11).Report());

        Assert.AreEqual((10, 0), (report.Rate, report.LostFrames));
        Assert.AreEqual(100, report.RunningSeconds(), 0.01);
        Assert.AreEqual(expected.Points[0].Damage[Model.Hull], report.Points[0].Damage[Model.Hull]);
        Assert.IsTrue(modules.Board.Sockets.Ads1220s.All(chip => chip.RejectsMains));
    }

    [TestMethod]
    [DataRow(3.0)]
    [DataRow(0.7)]
    public void A_lower_rate_keeps_time_and_loses_nothing(double rate)
    {
        var report = Bench.Wired(Modules with { Rate = rate }).Run(100).Report();

        Assert.AreEqual(0, report.LostFrames);
        Assert.AreEqual(1000 / rate, report.RunningSeconds(), 10 / rate);
    }

    [TestMethod]
    [DynamicData(nameof(FaultNames))]
    public void A_fault_is_reported_kept_out_of_the_damage_and_recovered_from(string fault)
    {
        var bench = Bench.Wired(Modules).Run(100);
        var healthy = bench.Report().Points[0];
        Faults[fault](bench, true);
        Assert.AreEqual(fault.Split(':')[0], bench.Run(100).Report().Points[0].Gauges[1].Code);
        Faults[fault](bench, false);
        var report = bench.Run(200).Report();
        var point = report.Points[0];

        CollectionAssert.AreEqual(Enumerable.Repeat(GaugeStatus.Ok, 3).ToList(), point.Gauges.ToList());
        Assert.AreEqual(400, report.RunningSeconds(), 1.5);
        Assert.IsInRange(0.73, 0.755, report.Coverage);
        Near.Relative(healthy.WorstCycle!.GammaDev, point.WorstCycle!.GammaDev, 0.01);
        Near.Relative(4 * report.Coverage * healthy.Damage[Model.Hull], point.Damage[Model.Hull], 0.04);
    }

    [TestMethod]
    public void A_chip_that_a_dip_in_its_supply_has_reset_is_a_fault_and_is_set_up_again()
    {
        var bench = Bench.Wired(Modules);
        bench.Load = _ => [900, 900, 900];
        bench.Run(10).Board.Sockets.Ads1220s[2].PowerOn();
        var report = bench.Run(10).Report();

        Assert.AreEqual((0, 1), (report.Points[0].Cycles, report.Points[0].Faults));
        Assert.AreEqual(21, report.LostFrames, 1);
        Assert.AreEqual(2, (int)bench.Command("status")["converters"]!["resets"]!);
    }

    [TestMethod]
    public void The_slots_that_a_pause_misses_are_lost_frames()
    {
        var bench = Bench.Wired(Modules).Run(10);
        bench.Stall(30);
        var report = bench.Run(10).Report();

        Assert.AreEqual(30, report.LostFrames, 1);
        Assert.AreEqual(bench.Frame / 10.0, report.RunningSeconds(), 1);
    }

    [TestMethod]
    public void Calibration_finds_the_zero_and_the_gain_and_they_last_through_a_restart()
    {
        var bench = Bench.Wired(Modules);
        bench.Load = Bench.Rest;
        (bench.Board.Bridges[0].Gain, bench.Board.Bridges[0].ExtraOhms) = (1.03, -0.1);
        Assert.IsNull(bench.Run(1).Try("calibrate"));
        Assert.IsNull(bench.Try("reset bench"));
        var restarted = new Bench(bench.Storage.Copy(), wiring: bench.Ledger.Setup) { Load = _ => [-2000, 0, 0] };
        (restarted.Board.Bridges[0].Gain, restarted.Board.Bridges[0].ExtraOhms) = (1.03, -0.1);

        Assert.AreEqual(-2000, restarted.Run(3).Ledger.Engine!.Extremes.Lowest(0) / 16.0, 2);
    }

    [TestMethod]
    [DataRow(FrontEnd.Ad4130, FrontEnd.Ads1220)]
    [DataRow(FrontEnd.Ads1220, FrontEnd.Ad4130)]
    public void A_job_for_the_other_front_end_gives_a_converter_fault_until_it_is_put_right(
        FrontEnd fitted,
        FrontEnd other
    )
    {
        Job JobFor(FrontEnd frontEnd) =>
            new()
            {
                Rate = 10,
                Device = new() { FrontEnd = frontEnd },
            };
        var bench = Bench.Wired(JobFor(fitted));
        byte[] right = bench.Ledger.Setup.ToRecord();

        Assert.IsNull(bench.Upload(Bench.Wired(JobFor(other)).Ledger.Setup.ToRecord(), "configure"));
        Assert.AreEqual("converter", bench.Run(5).Report().Points[0].Gauges[0].Code);
        Assert.AreEqual(0, bench.Hull());
        Assert.IsNull(bench.Upload(right, "configure"));
        Assert.AreEqual(GaugeStatus.Ok, bench.Run(20).Report().Points[0].Gauges[0]);
        Assert.IsGreaterThan(0, bench.Hull());
    }
}
