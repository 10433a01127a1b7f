using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Benchmarks.RealTime;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Serial;

namespace FatigueMonitor.Tests.RealTime;

/// <summary>ADS1220s on a timed board, whose clock has the 10 ms tick.</summary>
[TestClass]
public sealed class TimedAds1220Tests
{
    [TestMethod]
    [DataRow(100_000.0, 0.98, 0.15)]
    [DataRow(100_000.0, 1.02, 0.4)]
    [DataRow(250_000.0, 1.0, 0.15)]
    public void A_slow_rig_is_counted_as_if_no_slot_were_missed(
        double speed,
        double clockRatio,
        double flashWriteSeconds
    )
    {
        static double[] Play(double speed, double clockRatio, double flashWriteSeconds)
        {
            var run = Start(speed, Wandering);
            (run.Board.Modules.ClockRatio, run.Board.FlashWriteSeconds) = (clockRatio, flashWriteSeconds);
            double unaccounted = UnaccountedAfter(run, 590);
            var report = Finish(run, 6000);
            var ideal = new Engine(run.Board.Monitor.Setup.Profile!);
            ideal.Feed(
                [
                    .. Enumerable
                        .Range(0, 6000)
                        .SelectMany(frame => Wandering(frame / 10.0))
                        .Select(DamageCounter.ToCounts),
                ],
                0,
                6000
            );
            ideal.RecomputeResidue();
            double share =
                (double)run.Board.Monitor.Ledger.Engine!.Tally.Capped(DamageSum.Hull)
                / ideal.Tally.Capped(DamageSum.Hull);
            return [share, report.Coverage, unaccounted];
        }

        double[] result = InstructionCounter.Run<double[]>(Play, speed, clockRatio, flashWriteSeconds).Result;
        Console.WriteLine($"{string.Join(' ', result)}");
        Assert.AreEqual(1, result[0], 0.03, "Damage");
        Assert.IsGreaterThan(0.98, result[1], "Coverage");
        Assert.AreEqual(0, result[2], 4, "Every slot is in the running time.");
    }

    [TestMethod]
    public void Long_pauses_lose_slots_and_drop_frames_but_never_skew_the_gauges()
    {
        static double[] Play()
        {
            var random = new Random(2);
            var run = Start(160_000, seconds =>
                [.. ((double[])[1500, 1100, -450]).Select(peak => peak * double.SinPi(1.9 * seconds))]
            );
            run.Board.Modules.Pause = () =>
                random.NextDouble() switch
                {
                    < 0.001 => 2.5,
                    < 0.01 => 0.25,
                    < 0.03 => 0.02,
                    _ => 0,
                };
            double unaccounted = UnaccountedAfter(run, 590);
            var report = Finish(run, 6000);
            run.Links.Serial.Deliver(SerialLines.Seal("status"));
            byte[]? reply;
            while ((reply = run.Links.Serial.Take(MessageKind.Reply)) is null)
                run.Board.Monitor.Step();

            double dropped = (double)JsonNode.Parse(reply)!["converters"]!["dropped"]!;
            return
            [
                report.Points[0].WorstCycle!.FNp,
                run.Board.Modules.LargestSkew,
                dropped,
                report.LostFrames,
                unaccounted,
            ];
        }

        double[] result = InstructionCounter.Run<double[]>(Play).Result;
        Console.WriteLine($"{string.Join(' ', result)}");
        Assert.IsLessThan(0.03, result[0], "f_NP of a proportional load");
        Assert.IsLessThan(TimedBoard.TickSeconds, result[1], "The largest skew of a frame that was read");
        Assert.IsGreaterThan(200, result[2], "Dropped");
        Assert.IsGreaterThan(1000, result[3], "Lost");
        Assert.AreEqual(0, result[4], 6, "Every slot is in the running time.");
    }

    /// <summary>Out of phase at half a hertz, with a mean and a wandering amplitude.</summary>
    private static double[] Wandering(double seconds)
    {
        double size = 1 + (0.3 * double.SinPi(seconds / 47));
        return Histories.Readings([
            Histories.Tube(
                400 + (1500 * size * double.SinPi(1.03 * seconds)),
                2000 * size * double.CosPi(1.03 * seconds)
            ),
        ])[0];
    }

    private static TimedRun Start(double speed, Func<double, double[]> load)
    {
        var run = new TimedRun(_ => [], 10, speed, FrontEnd.Ads1220);
        var noise = new Random(1);
        run.Board.Modules.MicrostrainAt = seconds =>
            Array.ConvertAll(load(seconds), strain => strain + noise.NextDouble() - 0.5);
        return run;
    }

    /// <summary>The seconds that are neither in the running time nor in the backlog.</summary>
    private static double UnaccountedAfter(TimedRun run, double seconds)
    {
        run.RunUntil(() => run.Board.Seconds > seconds);
        var monitor = run.Board.Monitor;
        return run.Board.Seconds - (monitor.Ledger.RunningMicroseconds / 1e6) - (monitor.Backlog.Count / 10.0);
    }

    private static Report Finish(TimedRun run, int frames) =>
        ((ReportMessage)MessageParser.Parse(Encoding.ASCII.GetBytes(run.Finish(frames)))!).Report;
}
