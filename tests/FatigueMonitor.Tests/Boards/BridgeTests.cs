using System.Text.Json;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.RawMode;
using FatigueMonitor.Recordings.Counting;
using FatigueMonitor.Reports.Text;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Tests.Boards;

/// <summary>Half and full bridges on a board, and a shaft's two.</summary>
[TestClass]
public sealed class BridgeTests
{
    private static readonly Shaft Both = new() { Bending = "Mb", Torque = "Mt" };

    [TestMethod]
    [DataRow(BridgeType.Half, BridgeType.Full, "Mb", "Mt")]
    [DataRow(BridgeType.FullPoisson, BridgeType.Half, "Mb", "Mt")]
    [DataRow(BridgeType.HalfPoisson, BridgeType.Quarter, "Mb", "Mt")]
    [DataRow(BridgeType.Full, BridgeType.Full, null, "Mt")]
    [DataRow(BridgeType.Quarter, BridgeType.Full, "Mb", null)]
    public void A_shafts_bridges_give_the_damage_that_analyze_finds_in_their_millivolts(
        BridgeType bending,
        BridgeType torque,
        string? bendingColumn,
        string? torqueColumn
    )
    {
        var job = new Job
        {
            Material = "42CrMo4",
            Shaft = new() { Bending = bendingColumn, Torque = torqueColumn },
            Channels = new[] { (Column: bendingColumn, Type: bending), (Column: torqueColumn, Type: torque) }
                .Where(bridge => bridge.Column is not null)
                .ToDictionary(
                    bridge => bridge.Column!,
                    bridge => new ChannelSettings
                    {
                        Unit = "mV/V",
                        Bridge = bridge.Type,
                        GaugeFactor = 2.13,
                    }
                ),
        };
        var noise = new Normal(0, 2, new Random(3));
        double[][] load = [.. Enumerable.Range(0, 6000).Select(frame => Turning(frame, noise))];
        var bench = Bench.Wired(job);
        bench.Load = frame => load[Math.Min(frame, load.Length - 1)];
        using var folder = new TempFolder();
        string MillivoltsOf(double[] frame) =>
            string.Join(
                ',',
                frame.Select((strain, channel) => 1e3 * bench.Board.Bridges[channel].Output(strain, false))
            );
        string recording = folder.Write("shaft.csv", string.Join('\n', load.Select(MillivoltsOf).Prepend("Mb,Mt")));
        using var opened = JobRecording.Open(recording, job with { Rate = 100 }, _ => { });
        var engine = new Engine(bench.Ledger.Setup.Profile!);
        foreach (var block in opened.Blocks())
        {
            for (int i = 0; i < block.Count; i++)
                engine.Feed([DamageCounter.ToCounts(block[i][0]), DamageCounter.ToCounts(block[i][1]), 0], 0, 1);
        }

        engine.RecomputeResidue();
        bench.Board.Monitor.FramesLeft = load.Length;
        var report = bench.Run(62).Report();

        Assert.AreEqual(0, report.Points[0].Faults);
        Assert.IsGreaterThan(1e-7, report.Points[0].Damage[Model.Hull]);
        Near.Relative(engine.Tally.Capped(DamageSum.Hull), bench.Ledger.Engine!.Tally.Capped(DamageSum.Hull), 0.002);
    }

    [TestMethod]
    public void Each_channel_has_its_own_bridge_and_calibration_finds_each_ones_zero_and_gain()
    {
        var bench = Bench.Wired(
            new Job
            {
                Device = new()
                {
                    Bridges = [BridgeType.Quarter, BridgeType.Full, BridgeType.HalfPoisson],
                    GaugeFactors = [2, 2.1, 2.2],
                    LeadOhms = 2,
                },
            }
        );
        foreach (var (channel, bridge) in bench.Board.Bridges.Index())
            (bridge.Gain, bridge.ExtraOhms) = (1.02 - (0.02 * channel), 0.1);

        bench.Load = Bench.Rest;
        Assert.IsNull(bench.Run(1).Try("calibrate"));
        Assert.IsNull(bench.Try("reset bench"));
        bench.Load = frame => [.. Enumerable.Repeat(3000 * double.SinPi(frame / 50.0), 3)];
        var extremes = bench.Run(4).Ledger.Engine!.Extremes;

        for (int channel = 0; channel < 3; channel++)
        {
            Assert.AreEqual(3000, extremes.Highest(channel) / 16.0, 2);
            Assert.AreEqual(-3000, extremes.Lowest(channel) / 16.0, 2);
        }
    }

    [TestMethod]
    public void A_full_bridge_that_reaches_its_rail_within_a_block_is_a_fault_and_not_a_clipped_cycle()
    {
        var bench = Bench.Wired(
            new Job
            {
                Rosette = "0",
                Device = new() { Bridges = [BridgeType.Full] },
            }
        );
        bench.Load = frame => [17_000 * Math.Exp(-Math.Pow((frame - 312) / 4.0, 2))];

        Assert.AreEqual(1, bench.Run(6).Report().Points[0].Faults);
    }

    [TestMethod]
    public void A_bridge_that_is_left_out_has_no_faults_and_does_not_stop_a_calibration()
    {
        var bench = Bench.Wired(
            new Job
            {
                Shaft = new() { Torque = "Mt" },
                Device = new() { Bridges = [BridgeType.Full] },
            }
        );
        bench.Board.Bridges[0].ExtraOhms = 1e9;
        bench.Load = Bench.Rest;
        Assert.IsNull(bench.Run(1).Try("calibrate"));
        bench.Load = frame => [0, 1000 * double.SinPi(frame / 10.0)];
        var point = bench.Run(10).Report().Points[0];

        Assert.AreEqual(0, point.Faults);
        Assert.AreEqual(50, point.Cycles, 3);
    }

    [TestMethod]
    public void Raw_codes_of_bridges_decode_on_the_host()
    {
        var bench = Bench.Wired(
            new Job
            {
                Shaft = Both,
                Device = new() { Bridges = [BridgeType.Half, BridgeType.Full] },
            }
        );
        bench.Load = _ => [700, -400];
        Assert.IsNull(bench.Run(1).Try("raw on codes"));
        var message = (RawMessage)MessageParser.Parse(bench.Run(1).Serial.Take(MessageKind.Codes))!;

        CollectionAssert.AreEqual(new[] { 700.0, -400, 0 }, new RawDecoder().Decode(message)!.Microstrain[^3..]);
    }

    [TestMethod]
    public void A_shaft_whose_bridges_are_not_described_or_cannot_be_is_refused()
    {
        string Refusal(params BridgeType[] bridges) =>
            Assert
                .Throws<InputException>(() =>
                    Bench.Wired(
                        new Job
                        {
                            Shaft = Both,
                            Device = new() { Bridges = bridges is [] ? null : bridges },
                        }
                    )
                )
                .Message;

        Assert.Contains("what kind of bridge 'Mb' is", Refusal());
        Assert.Contains("cannot be half-poisson", Refusal(BridgeType.HalfPoisson));
        Assert.Contains("device.bridges has 3 values", Refusal(BridgeType.Half, BridgeType.Half, BridgeType.Half));
    }

    [TestMethod]
    public void Flags_keep_the_boards_wiring_and_a_job_that_changes_it_asks_for_a_calibration()
    {
        var job = new Job
        {
            Material = "S460N",
            Device = new() { FrontEnd = FrontEnd.Ads1220, Bridges = [BridgeType.Half] },
        };
        BoardStatus StatusOf(Job wired) =>
            BoardStatus.From(JsonSerializer.SerializeToElement(Bench.Wired(wired).Command("status")));
        var kept = BoardConfiguration.Of(StatusOf(job), new Job { Material = "S355" }, null, isWholeJob: false);
        var changed = BoardConfiguration.Of(StatusOf(job), job with { Device = null }, null, isWholeJob: true);

        Assert.AreEqual("ads1220; bridges half, half, half", SetupChanges.Wiring(kept.Setup));
        Assert.AreEqual(10_000, kept.Setup[Setting.RateMillihertz]);
        Assert.DoesNotContain("calibrate", string.Concat(kept.Cautions));
        Assert.Contains("Run fatigue device calibrate", string.Concat(changed.Cautions));
        var withLeads = job with { Device = job.Device with { LeadOhms = 1.5 } };
        Assert.Contains(
            "calibrate",
            string.Concat(BoardConfiguration.Of(StatusOf(job), withLeads, null, true).Cautions)
        );
        Assert.Contains(
            "highest rate is 10",
            Assert
                .Throws<InputException>(() =>
                    BoardConfiguration.Of(StatusOf(job), job with { Rate = 20, Device = null }, null, isWholeJob: false)
                )
                .Message
        );
        Assert.Contains(
            "which these flags would drop",
            Assert
                .Throws<InputException>(() =>
                    BoardConfiguration.Of(
                        StatusOf(job with { Shaft = Both }),
                        new Job { Material = "S355", Rosette = "0,45,90" },
                        null,
                        false
                    )
                )
                .Message
        );
    }

    /// <summary>Bending once a turn with a wandering amplitude, and the shear of a torque with a mean.</summary>
    private static double[] Turning(int frame, Normal noise) =>
        [
            (1800 * (1 + (0.3 * double.SinPi(frame / 700.0))) * double.SinPi(frame / 8.3)) + noise.Sample(),
            900 + (2600 * double.SinPi(frame / 41.0) * double.CosPi(frame / 900.0)) + noise.Sample(),
        ];
}
