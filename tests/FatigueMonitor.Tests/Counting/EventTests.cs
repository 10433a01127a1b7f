using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Rainflow;
using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Benchmarks.RealTime;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Tests.Boards;

namespace FatigueMonitor.Tests.Counting;

[TestClass]
public sealed class EventTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("bending")]
    [DataRow("torque")]
    [DataRow("one of each")]
    [DataRow("against the load")]
    [DataRow("start and stop")]
    [DataRow("at rest")]
    public async Task Two_planted_shocks_are_the_first_two_events(string load)
    {
        var point = await AnalyzeAsync(Duty.Lines(Duty.Frames(load)));
        var events = point["events"]!.AsArray();
        double[] damages = [.. events.Select(loop => (double)loop!["damage"]!)];
        Assert.AreEqual(Duty.FirstShock, (double)events[0]!["seconds"]!, 0.015);
        Assert.AreEqual(Duty.SecondShock, (double)events[1]!["seconds"]!, 0.015);
        Assert.HasCount(load == "at rest" ? 2 : 16, events);
        CollectionAssert.AreEqual(damages.OrderDescending().ToList(), damages);
        Assert.IsInRange(0.85, 1.001, damages.Sum() / (double)point["damage"]!["hull"]!);
    }

    [TestMethod]
    public async Task On_a_design_curve_events_are_the_largest_cycles_at_their_closed_form_damage()
    {
        // Every cycle runs from 0 to its own peak, a second apart, so each range is its peak's height.
        var random = new Random(3);
        double[] peaks = [.. Enumerable.Range(0, 400).Select(_ => 300 + (900 * Math.Pow(random.NextDouble(), 4)))];
        var rows = Enumerable
            .Range(0, 40_001)
            .Select(row => $"{peaks[row / 100 % 400] * Math.Pow(double.SinPi(row / 100.0), 2):0.0}");
        var events = (await AnalyzeAsync(["a", .. rows], "--rosette", "0", "--fat", "90"))["events"]!.AsArray();

        var largest = peaks.Index().OrderByDescending(peak => peak.Item).Take(16).OrderBy(peak => peak.Index);
        Assert.HasCount(16, events);
        foreach (var ((cycle, peak), loop) in largest.Zip(events.OrderBy(loop => (double)loop!["seconds"]!)))
        {
            double mpa = peak * 0.2085;
            Assert.AreEqual(cycle + 0.5, (double)loop!["seconds"]!, 0.011);
            Near.Relative(mpa, (double)loop["rangeMPa"]!, 0.005);
            Near.Relative(Math.Pow(mpa / 90, 3) / 2e6, (double)loop["damage"]!, 0.01);
        }
    }

    [TestMethod]
    public async Task Events_and_the_damage_over_time_follow_the_time_column_across_a_gap_and_uneven_steps()
    {
        static double Seconds(int row) =>
            5000 + (row / 100.0) + (row > 6000 ? 600 : 0) + (Math.Max(0, row - 9000) / 100.0);
        var point = await AnalyzeAsync(Duty.Lines(Duty.Frames("bending"), Seconds));
        Assert.AreEqual(Duty.FirstShock, (double)point["events"]![0]!["seconds"]!, 0.015);
        Assert.AreEqual(Seconds(12_070) - 5000, (double)point["events"]![1]!["seconds"]!, 0.025);

        var curve = point["damageOverTime"]!
            .AsArray()
            .Select(at => ((double)at!["seconds"]!, (double)at["damage"]!))
            .ToList();
        double total = (double)point["damage"]!["hull"]!;
        Assert.IsLessThan(0.01 * total, curve.Last(at => at.Item1 < Duty.FirstShock).Item2);
        Assert.IsGreaterThan(0.7 * total, curve.First(at => at.Item1 > 50).Item2);
        Near.Relative(total, curve[^1].Item2, 1e-6);
    }

    [TestMethod]
    public async Task The_strains_around_each_event_are_the_recordings_own_and_the_text_names_the_moments()
    {
        double[][] frames = Duty.Frames("one of each");
        string path = _folder.Write("run.csv", Duty.Text(Duty.Lines(frames)));
        var run = await FatigueRun.Succeeds("analyze", path, "--material", "S460N", "--events", _folder["events.csv"]);
        Assert.MatchesRegex(@"(?s)most damaging loops.*41\.30 s.*120\.70 s.*Damage over time.*█", run.Output);

        double[][] rows = TestData.Frames(_folder["events.csv"]);
        Assert.HasCount(16 * 257, rows);
        Assert.AreEqual(Duty.FirstShock, rows[128][2]);
        Assert.IsTrue(rows.All(row => row.AsSpan(3).SequenceEqual(frames[(int)Math.Round(100 * row[2])])));
    }

    [TestMethod]
    public void Neither_the_size_of_blocks_nor_reading_nor_copying_changes_the_events()
    {
        double[][] frames = TestData.Frames(TestData.FieldDuty("bursts"));
        var split = new DamageCounter(Histories.Point);
        foreach (var (index, frame) in frames.Index())
        {
            split.Add(frame);
            if (index % 37 == 0)
                split.Flushed().RefreshResidue();

            if (index % 1000 == 0)
                split = split.Copy();
        }

        static string Events(DamageCounter counter)
        {
            double total = counter.Damage();
            var events = counter.Flushed().FindEvents();
            var each = Enumerable.Range(0, events.Count).Select(index => (events.Time(index), events.Damage(index)));
            return $"{total} {string.Join(' ', each)}";
        }

        Assert.AreEqual(Events(Histories.Count(frames)), Events(split));
    }

    [TestMethod]
    public void A_board_times_its_events_by_its_running_time_through_lost_frames_a_power_cut_and_a_new_rate()
    {
        double[][] frames = Duty.Frames("bending");
        var bench = Bench.Configured();
        bench.Load = frame => frames[frame];
        bench.Run(60);
        bench.Stall(1500);
        bench.Run(55).Command("backup");
        Assert.IsGreaterThan(900, bench.Report().LostFrames);

        bench = bench.Restart();
        Assert.IsNull(bench.Upload(Bench.SetupFor(new() { Rate = 300 }).ToRecord(), "configure"));
        bench.Run(5).Command("detail");
        var events = ((DetailMessage)MessageParser.Parse(bench.Serial.Take(MessageKind.Detail))!).Points()[0]!.Events;
        Assert.AreEqual(Duty.FirstShock, events[0].Seconds, 0.1);
        Assert.AreEqual(Duty.SecondShock, events[1].Seconds, 0.1);
    }

    [TestMethod]
    public void Shocks_that_stay_open_through_many_gaps_keep_their_times()
    {
        double[][] frames = Duty.Frames("bending");
        var bench = Bench.Configured();
        bench.Load = frame => frames[frame % frames.Length];
        for (int start = 0; start < 160; start += 8)
        {
            bool hasShock = start == (int)Duty.FirstShock / 8 * 8 || start == (int)Duty.SecondShock / 8 * 8;
            bench.Run(hasShock ? 8 : 2);
            if (!hasShock)
            {
                bench.Stall(400);
                bench.Run(2);
            }
        }

        bench.Command("detail");
        var events = ((DetailMessage)MessageParser.Parse(bench.Serial.Take(MessageKind.Detail))!).Points()[0]!.Events;
        Assert.IsGreaterThan(2000, bench.Report().LostFrames);
        Assert.AreEqual(Duty.FirstShock, events[0].Seconds, 0.1);
        Assert.AreEqual(Duty.SecondShock, events[1].Seconds, 0.1);
    }

    [TestMethod]
    [DataRow(100_000.0, 100.0)]
    [DataRow(250_000.0, 300.0)]
    [DataRow(120_000.0, 300.0)]
    public void A_board_that_is_short_of_time_still_has_both_shocks(double speed, double rate)
    {
        static double[] Play(double speed, double rate)
        {
            double[][] frames = Duty.Frames("bending");
            var run = new TimedRun(frame => frames[frame % frames.Length], rate, speed);
            run.RunUntil(() => run.Board.Seconds > 17_000 / rate);
            run.Board.Monitor.ShutDown();
            var events = ((DetailMessage)MessageParser.Parse(run.Links.Serial.Take(MessageKind.Detail))!).Points()[
                0
            ]!.Events;
            return [events[0].Seconds, events[1].Seconds];
        }

        double[] seconds = InstructionCounter.Run<double[]>(Play, speed, rate).Result;
        Assert.AreEqual(Duty.FirstShock * 100 / rate, seconds[0], 0.5);
        Assert.AreEqual(Duty.SecondShock * 100 / rate, seconds[1], 0.5);
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(35.0)]
    public void Timed_cycles_are_the_untimed_ones_and_name_the_samples_of_their_ends(double gate)
    {
        double[] signal =
        [
            .. TestData.Frames(TestData.FieldDuty("rig")).Select(frame => Math.Round(frame[0] / 10) * 10),
        ];
        var untimed = new CycleList();
        var counter = new RainflowCounter<CycleList>(gate, untimed);
        counter.Feed(signal);
        counter.Finish();

        var cycles = new List<Cycle>();
        var timed = new TimedRainflowCounter(gate, (start, end, count) =>
            cycles.Add(Cycle.Between(signal[(int)start.Seconds], signal[(int)end.Seconds], count))
        );
        foreach (var (index, level) in signal.Index())
            timed.Add(new TimedLevel(level, index));

        timed.Finish();
        Assert.IsGreaterThan(100, cycles.Count);
        CollectionAssert.AreEqual(untimed.Cycles.ToList(), cycles);
    }

    private async Task<JsonNode> AnalyzeAsync(string[] lines, params string[] flags)
    {
        string path = _folder.Write("run.csv", Duty.Text(lines));
        return (await FatigueRun.Succeeds(["analyze", path, "--material", "S460N", "--json", .. flags])).Json[
            "points"
        ]![0]!;
    }
}
