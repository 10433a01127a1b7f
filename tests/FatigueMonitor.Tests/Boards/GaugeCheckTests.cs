using System.Text.Json;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Links.Boards;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Tests.Boards;

[TestClass]
public sealed class GaugeCheckTests
{
    [TestMethod]
    [DataRow(100.0, 60, 1.0)]
    [DataRow(100.0, 50, 1.018)]
    [DataRow(300.0, 50, 0.985)]
    [DataRow(300.0, 60, 1.003)]
    [DataRow(80.0, 50, 1.0)]
    public void Offset_noise_hum_and_shunt_are_those_that_were_put_in_and_nothing_is_changed(
        double rate,
        int mains,
        double drift
    )
    {
        var bench = Idling(new Job { Rate = rate }, noise: 0.7, hum: 6, mains * drift / rate);
        (bench.Board.Bridges[1].ExtraOhms, bench.Board.Bridges[2].Gain) = (0.35, 1.04);
        var gauges = Check(bench).Gauges;

        Assert.AreEqual(500e-6, gauges[1].Offset, 1e-6);
        Assert.AreEqual((mains, 0), (gauges[0].HumHertz, gauges[1].HumHertz));
        Near.Relative(6e-6, gauges[0].Hum!.Value, 0.1);
        Assert.AreEqual(0, gauges[1].Hum);
        foreach (var gauge in gauges)
            Near.Relative(0.7e-6, gauge.Noise, 0.25);

        Assert.AreEqual(1, gauges[1].Shunt, 0.003);
        Assert.AreEqual(1.04, gauges[2].Shunt, 0.003);
        CollectionAssert.AreEqual(
            new[] { CheckVerdict.Doubtful, CheckVerdict.Good, CheckVerdict.Doubtful },
            gauges.Select(gauge => BoardCheck.Judge(gauge).Verdict).ToArray()
        );
        Assert.AreEqual((0, false), (bench.Ledger.Calibration.Zero[1], bench.Board.IsShunted));
        Assert.IsLessThan(100e-6, bench.Run(3).Report().Points[0].WorstCycle?.GammaDev ?? 0, "The shunt is no cycle.");
    }

    [TestMethod]
    [DataRow("0,45,90", 2.5, 0.0)]
    [DataRow("0,60,120", 1.0, 8.0)]
    [DataRow("0", 3.0, 3.0)]
    public void The_gate_to_use_keeps_the_noise_out_and_a_third_of_it_does_not(string rosette, double noise, double hum)
    {
        Bench With(double gate) =>
            Idling(new Job { Rosette = rosette, Gate = gate }, noise, hum, 0.602, hasSinc3Filter: true);
        double advised = Check(With(10)).GateToUseMicrostrain;

        Assert.AreEqual(0, With(advised).Run(300).Report().Points[0].Cycles);
        Assert.IsGreaterThan(20, With(advised / 3).Run(300).Report().Points[0].Cycles);
    }

    [TestMethod]
    public void Quiet_modules_pass_and_hum_is_not_judged_at_their_rate()
    {
        var check = Check(
            Idling(
                new Job
                {
                    Device = new() { FrontEnd = FrontEnd.Ads1220, Bridges = [BridgeType.Full] },
                },
                0.2,
                0,
                0
            )
        );

        Assert.AreEqual((CheckVerdict.Good, 10, 10e-6), (check.Verdict, check.GateToUseMicrostrain, check.Gate));
        Assert.IsTrue(check.Gauges.All(gauge => gauge.Hum is null));
        Near.Relative(0.2e-6, check.Gauges[0].Noise, 0.25);
        Assert.AreEqual(1, check.Gauges[0].Shunt, 0.003);
    }

    [TestMethod]
    [DataRow(1e9, 174_000, "reads open")]
    [DataRow(-340, 174_000, "reads shorted")]
    [DataRow(13, 174_000, "out of balance")]
    [DataRow(0, 1e12, "over 10 % off")]
    public void A_bad_gauge_is_named_and_the_others_are_still_measured(
        double extraOhms,
        double shuntOhms,
        string advice
    )
    {
        var bench = Idling(new Job(), 0.4, 0, 0);
        (bench.Board.Bridges[1].ExtraOhms, bench.Board.Bridges[1].ShuntOhms) = (extraOhms, shuntOhms);
        var judged = Check(bench).Gauges.Select(BoardCheck.Judge).ToList();

        CollectionAssert.AreEqual(
            new[] { CheckVerdict.Good, CheckVerdict.Bad, CheckVerdict.Good },
            judged.ConvertAll(gauge => gauge.Verdict)
        );
        Assert.Contains(advice, judged[1].Advice);
    }

    [TestMethod]
    public void A_part_that_moves_fails() =>
        Assert.Contains("Stop the machine", BoardCheck.Judge(Check(Bench.Wired(new Job())).Gauges[0]).Advice);

    [TestMethod]
    public void A_dead_converter_is_an_error_and_a_later_zero_is_no_check()
    {
        var bench = Idling(new Job(), 0.4, 0, 0);
        bench.Board.Converters[0].DeadBusLevel = 0;
        Assert.AreEqual("a converter is not working", bench.Run(3).Try("check"));
        bench.Board.Converters[0].DeadBusLevel = null;
        var reply = bench.Run(3).Command("zero");

        Assert.IsNull(reply["error"]);
        Assert.IsNull(reply["gauges"]);
    }

    /// <summary>Only the first gauge has the hum.</summary>
    private static Bench Idling(Job job, double noise, double hum, double turnsAFrame, bool hasSinc3Filter = false)
    {
        var bench = Bench.Wired(job, hasSinc3Filter);
        var normal = new Normal(0, noise, new Random(5));
        bench.Load = frame =>
            [normal.Sample() + (hum * double.CosPi((2 * turnsAFrame * frame) + 0.3)), normal.Sample(), normal.Sample()];
        return bench;
    }

    private static BoardCheck Check(Bench bench) =>
        BoardCheck.From(JsonSerializer.SerializeToElement(bench.Run(1).Command("check")));
}
