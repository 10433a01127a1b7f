using System.Text;
using System.Text.Json;
using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Benchmarks.RealTime;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.RawMode;
using FatigueMonitor.Links.Serial;

namespace FatigueMonitor.Tests.RealTime;

/// <summary>
/// The converters, raw mode and the benchmark on a timed board. Each test's body runs on the counted firmware.
/// </summary>
[TestClass]
public sealed class TimedBoardTests
{
    [TestMethod]
    [DataRow(0.98, 0.15)]
    [DataRow(1.02, 0.4)]
    public void Conversions_lost_during_bursts_are_put_back_in_step_without_a_reset(
        double clockRatio,
        double flashWriteSeconds
    )
    {
        static string Play(double clockRatio, double flashWriteSeconds)
        {
            var run = new TimedRun(Sine, 300, 200_000);
            (run.Board.ClockRatio, run.Board.FlashWriteSeconds) = (clockRatio, flashWriteSeconds);
            run.RunUntil(() => run.Board.Seconds > 120);
            var converters = Ask(run, "status").GetProperty("converters");
            var report = ((ReportMessage)MessageParser.Parse(Encoding.ASCII.GetBytes(run.Finish(40_000)))!).Report;

            Assert.IsGreaterThan(50, converters.GetProperty("interpolated").GetInt32());
            Assert.AreEqual(
                (1, 0, 0),
                (
                    converters.GetProperty("resets").GetInt32(),
                    converters.GetProperty("realignments").GetInt32(),
                    report.LostFrames
                )
            );

            // One frame of skew would give an f_NP of 0.3.
            Assert.IsLessThan(0.03, report.Points[0].WorstCycle!.FNp);
            return "done";
        }

        Assert.AreEqual("done", InstructionCounter.Run<string>(Play, clockRatio, flashWriteSeconds).Result);
    }

    [TestMethod]
    [DataRow(1200.0, true)]
    [DataRow(800.0, false)]
    public void Raw_codes_all_reach_the_host_and_decode_to_the_strains_played(double rate, bool isOverMqtt)
    {
        static double[] Play(double rate, bool isOverMqtt)
        {
            var run = new TimedRun(Sine, rate, 160_000);
            run.Board.Monitor.UseNetwork(
                new NetworkSettings { Host = isOverMqtt ? "broker" : "", AllowsRemoteChanges = true }
            );
            for (int second = 1; second <= 100; second++)
            {
                TimedRun.Send("raw on codes", isOverMqtt ? run.Links.Mqtt : run.Links.Serial);
                run.RunUntil(() => run.Board.Seconds > second);
            }

            var messages = isOverMqtt
                ? run.Links.Published.Select(sent => MessageParser.Parse(sent.Payload)).OfType<DeviceMessage>()
                : Heard(run);
            var blocks = messages.OfType<RawMessage>().Select(new RawDecoder().Decode).OfType<RawFrames>().ToList();
            Assert.IsTrue(
                blocks.Zip(blocks.Skip(1)).All(pair => pair.First.End == pair.Second.First),
                "There is a gap."
            );
            var frames = blocks.SelectMany(block =>
                block.Microstrain.Chunk(3).Select((frame, index) => (Got: frame, Played: Sine(block.First + index)))
            );
            var errors = frames
                .SelectMany(frame => frame.Got.Zip(frame.Played, (got, played) => Math.Abs(got - played)))
                .ToList();
            return [errors.Count / 3.0, errors.Count(error => error > 0.07) / (double)errors.Count, errors.Max()];
        }

        double[] result = InstructionCounter.Run<double[]>(Play, rate, isOverMqtt).Result;
        Assert.IsGreaterThan(95 * rate, result[0], "Frames");
        Assert.IsLessThan(0.01, result[1], "The share of readings that were interpolated");
        Assert.IsLessThan(1500 * 0.55, result[2], "No reading is further off than the step of one frame");
    }

    [TestMethod]
    [DataRow(100_000.0, 100.0)]
    [DataRow(250_000.0, 300.0)]
    public void The_benchmark_ends_within_20_seconds_on_a_busy_board_and_names_about_the_rate_that_it_keeps_up_with(
        double speed,
        double rate
    )
    {
        static double[] Play(double[][] frames, double speed, double rate)
        {
            var run = new TimedRun(frame => frames[frame % frames.Length], rate, speed);
            run.RunUntil(() => run.Board.Seconds > 100);
            var found = BoardSpeed.From(Ask(run, "benchmark"));
            double seconds = run.Board.Seconds - 100;
            run.RunUntil(() => run.Board.Seconds > 160);
            Assert.IsEmpty(found.Warnings(rate));
            Assert.Contains("may lose frames", Assert.ContainsSingle(found.Warnings(2 * rate)));
            return [seconds, found.HighestRate()!.Value, run.Board.Monitor.Ledger.LostFrames];
        }

        double[] result = InstructionCounter
            .Run<double[]>(Play, SpeedTable.Frames("random-three-gauges"), speed, rate)
            .Result;
        Assert.IsLessThan(20, result[0]);
        Assert.IsInRange(rate, 1.25 * rate, result[1]);
        Assert.AreEqual(0, result[2]);
    }

    [TestMethod]
    [DataRow(100_000.0, 100.0)]
    [DataRow(80_000.0, 100.0)]
    [DataRow(100_000.0, 300.0)]
    public void However_far_behind_a_power_cut_loses_under_a_minute_and_reports_keep_coming(double speed, double rate)
    {
        static double[] Play(double[][] frames, double speed, double rate)
        {
            var run = new TimedRun(frame => frames[frame % frames.Length], rate, speed);
            double mostLost = 0,
                longestSilence = 0,
                heardAt = 0;
            (long sequence, double stored, int files) = (0, 0, 0);
            run.RunUntil(() =>
            {
                // What a cut would have lost just before this step's write.
                mostLost = Math.Max(mostLost, run.Board.Seconds - stored);
                longestSilence = Math.Max(longestSilence, run.Board.Seconds - heardAt);
                heardAt = sequence == (sequence = run.Board.Monitor.Ledger.Sequence) ? heardAt : run.Board.Seconds;
                var slots = run
                    .Board.Flash.Files.Where(file => file.Key.StartsWith("ledger", StringComparison.Ordinal))
                    .Select(file => file.Value)
                    .ToList();
                if (files != (files = slots.Sum(Record.Sequence)))
                {
                    run.Processor.Uncharged(() =>
                        stored =
                            slots.Max(slot =>
                                Ledger.Read(Record.Open(slot, slot.Length, RecordKind.Ledger)).RunningMicroseconds
                            ) / 1e6
                    );
                }

                return run.Board.Seconds > 400;
            });
            return [mostLost, longestSilence];
        }

        double[] result = InstructionCounter.Run<double[]>(Play, SpeedTable.Frames("bursts"), speed, rate).Result;
        Assert.IsLessThan(60, result[0]);
        Assert.IsLessThan(15, result[1], "A station would raise its silence alarm.");
    }

    /// <summary>Proportional, at 12.3 frames a cycle, in whole counts.</summary>
    private static double[] Sine(long frame) =>
        [
            .. ((double[])[1500, 1100, -450]).Select(amplitude =>
                Math.Round(16 * amplitude * double.SinPi(frame / 6.15)) / 16
            ),
        ];

    private static List<DeviceMessage> Heard(TimedRun run) => new SerialLines().Feed(run.Links.SerialOutput.ToArray());

    private static JsonElement Ask(TimedRun run, string command)
    {
        run.Links.SerialOutput.Clear();
        run.Processor.Uncharged(() => TimedRun.Send(command, run.Links.Serial));
        run.RunUntil(() => run.Links.SerialOutput.ToArray().AsSpan().IndexOf("\"type\":\"reply\""u8) >= 0);
        ReplyMessage? reply = null;
        run.Processor.Uncharged(() => reply = Heard(run).OfType<ReplyMessage>().Single());
        return reply!.Json;
    }
}
