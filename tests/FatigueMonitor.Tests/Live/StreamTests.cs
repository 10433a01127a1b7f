using System.Text;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Live.Counting;
using FatigueMonitor.Live.Sources;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Tests.Live;

/// <summary>Rows are handed over by the test itself, in pieces of any size, so that no timing is involved.</summary>
[TestClass]
public sealed class StreamTests
{
    private static readonly Job OneRosette = new() { Material = "S460N" };

    [TestMethod]
    [DataRow("even")]
    [DataRow("no time")]
    [DataRow("no header")]
    [DataRow("jitter")]
    [DataRow("slower later")]
    [DataRow("gap")]
    [DataRow("one wrong time")]
    [DataRow("titles")]
    [DataRow("decimal commas")]
    [DataRow("missing and wild")]
    public async Task However_the_rows_are_split_the_totals_and_events_equal_analyzes(string kind)
    {
        using var folder = new TempFolder();
        string[] lines = Lines(kind);
        var run = await FatigueRun.Succeeds(
            "analyze",
            folder.Write("run.csv", Duty.Text(lines)),
            "--material",
            "S460N",
            "--json"
        );
        var expected = run.Json["points"]![0]!;

        foreach (int seed in (int[])[1, 2])
        {
            var random = new Random(seed);
            var stream = new HandFed();
            for (int at = 0, count; at < lines.Length; at += count)
                stream.Take(lines.Skip(at).Take(count = at < 20 ? 1 : random.Next(1, seed == 1 ? 200 : 6000)));

            var point = stream.End();
            Assert.AreEqual((long)run.Json["frames"]!, stream.Count.Frames);
            Assert.AreEqual(
                ((double)expected["damage"]!["hull"]!, (double)expected["damage"]!["itoh"]!),
                (point.Damage[Model.Hull], point.Damage[Model.Itoh])
            );
            foreach (var (loop, found) in expected["events"]!.AsArray().Zip(point.Detail!.Events))
                Assert.AreEqual((double)loop!["seconds"]!, found.Seconds, 1e-5);

            Assert.AreEqual(kind == "gap" ? 60_000 : 0, stream.Count.LostFrames, 1);
            Assert.AreEqual(
                kind == "gap" ? 700
                    : kind == "slower later" ? 145
                    : 100,
                stream.Count.Clock.Seconds,
                0.05
            );
        }
    }

    [TestMethod]
    public void The_first_row_is_counted_at_once_and_a_title_that_looked_like_one_is_taken_back()
    {
        var stream = new HandFed(OneRosette with { Rosette = "0" });
        stream.Take(["HX711 scale: 2280"]);
        Assert.AreEqual(1, stream.Count.Frames);

        stream.Take(["time (s),strain (µε)", .. Enumerable.Range(0, 50).Select(row => $"{row},{100 * (row % 2)}")]);
        Assert.AreEqual(50, stream.Count.Frames);
        Assert.AreEqual(100e-6, stream.End().Detail!.Extremes[0].Max);
    }

    [TestMethod]
    public void Rows_that_cannot_be_read_are_refused_after_a_few_and_not_only_at_the_end()
    {
        var stream = new HandFed();
        stream.Take(["a,b", "1,2"]);
        Assert.Contains("3 columns are needed", stream.Recording.Obstacle!);
        Assert.Contains(
            "3 columns are needed",
            Assert.Throws<InputException>(() => stream.Take(Enumerable.Repeat("1,2", 7))).Message
        );
    }

    [TestMethod]
    public void A_way_of_writing_numbers_that_cannot_be_read_is_refused_and_not_skipped()
    {
        var lines = Enumerable.Range(0, 60).Select(row => row % 4 == 3 ? "(900.5),2.5,3.5" : "900.5,2.5,3.5");
        Assert.Contains(
            "'(900.5)' under 'a'",
            Assert.Throws<InputException>(() => new HandFed().Take(["a,b,c", .. lines])).Message
        );
    }

    [TestMethod]
    public void A_garbled_row_is_skipped_and_a_gauge_that_stays_bad_is_a_fault()
    {
        var stream = new HandFed();
        stream.Take([.. Duty.Lines(Duty.Frames("bending", 2500)), "12.3.4,5,6", "1,2,3", "9e9,2,3", "1,2,3"]);
        Assert.IsFalse(stream.Count.Watches[0].HasFault);
        Assert.AreEqual(2, stream.Count.Counters[0].Counter.SkippedFrames());

        stream.Take([.. Enumerable.Repeat("1,NaN,3", 100), .. Enumerable.Repeat("1,2,8388607", 3), "1,2,3"]);
        CollectionAssert.AreEqual(
            new[] { GaugeStatus.Ok, GaugeStatus.Missing, GaugeStatus.Saturated },
            stream.Count.Watches[0].TakeToReport()
        );
        Assert.IsFalse(stream.Count.Watches[0].HasFault);
    }

    [TestMethod]
    public void A_stall_among_rows_with_no_time_is_a_gap_even_when_those_rows_are_read_again()
    {
        string[] lines = Duty.Lines(Duty.Frames("bending", 5000));
        var stream = new HandFed();
        stream.Take(lines[..101]);
        stream.Take(lines[101..150], pauseSeconds: 30);
        stream.Take(lines[150..]);
        Assert.AreEqual(30 + Duty.FirstShock, stream.End().Detail!.Events[0].Seconds, 0.015);
        Assert.AreEqual(3000, stream.Count.LostFrames, 1e-6);
    }

    [TestMethod]
    public void A_stall_is_judged_by_the_rate_and_rows_that_were_only_held_back_are_no_gap()
    {
        var clock = new SteppedClock();
        var flow = new FlowWatch(clock);
        SourceState fast = new(100),
            slow = new(0.1);
        flow.NoteArrival(1, fast);
        clock.Seconds += 20;
        Assert.AreEqual((true, false), (flow.IsStalled(fast), flow.IsStalled(slow)));
        Assert.AreEqual(0, flow.NoteArrival(2000, fast));
        clock.Seconds += 20;
        Assert.AreEqual(19.9, flow.NoteArrival(10, fast), 1e-9);
    }

    [TestMethod]
    public void A_stall_is_noticed_soon_even_if_the_time_column_is_in_the_wrong_unit()
    {
        var clock = new SteppedClock();
        var flow = new FlowWatch(clock);
        var misread = new SourceState(0.01);
        for (; clock.Seconds < 7; clock.Seconds += 0.1)
            flow.NoteArrival(1, misread);

        clock.Seconds += 4;
        Assert.IsTrue(flow.IsStalled(misread));
    }

    [TestMethod]
    [DataRow("millis", 12.5)]
    [DataRow("micros", 12_500)]
    public void An_Arduinos_clock_gives_the_rate_and_a_row_that_it_repeats_is_no_news(string clock, double step)
    {
        var stream = new HandFed();
        stream.Take([$"{clock},a,b,c", .. Enumerable.Range(0, 100).Select(row => $"{row * step},{row % 7},20,30")]);
        Assert.AreEqual((80, 100), (stream.Recording.Rate, stream.News));
        stream.Take([$"{99 * step},1,20,30"]);
        Assert.AreEqual(0, stream.News);
    }

    [TestMethod]
    [DataRow(100, false)]
    [DataRow(10_000, true)]
    [DataRow(1, true)]
    public void Rows_that_belie_the_assumed_rate_are_noticed(int rate, bool isContradicted)
    {
        var clock = new SteppedClock();
        var flow = new FlowWatch(clock);
        var assumed = new SourceState(100) { IsRateAssumed = true };
        for (; clock.Seconds < 7; clock.Seconds++)
            flow.NoteArrival(rate, assumed);

        Assert.AreEqual(isContradicted, flow.Contradicts(assumed));
    }

    private static string[] Lines(string kind)
    {
        double[][] frames =
        [
            .. Duty.Frames("one of each", 5000),
            .. TestData.Frames(TestData.FieldDuty("rig")).Take(5000),
        ];
        string[] even = Duty.Lines(frames, row => row / 100.0);
        return kind switch
        {
            "even" => even,
            "no time" => Duty.Lines(frames),
            "no header" => even[1..],
            "jitter" => Duty.Lines(frames, row => (row + (0.4 * Math.Sin(row * (double)row))) / 100),
            "slower later" => Duty.Lines(frames, row => (row + Math.Max(0, row - 5500)) / 100.0),
            "gap" => Duty.Lines(frames, row => (row / 100.0) + (row > 3000 ? 600 : 0)),
            "one wrong time" => Duty.Lines(frames, row => row == 2500 ? 2500
                : row == 3500 ? 5
                : row == 4095 ? 1.79e18
                : row / 100.0),
            "titles" => ["Rig 7", "Operator,Shift 2", "", .. even],
            "decimal commas" => [.. even.Select(line => line.Replace(',', ';').Replace('.', ','))],
            _ =>
            [
                .. even.Select(
                    (line, row) => row % 900 != 500 ? line : $"{(row - 1) / 100.0},{(row > 5000 ? "NaN" : "9e6")},1,1"
                ),
            ],
        };
    }

    private sealed class SteppedClock : TimeProvider
    {
        public double Seconds { get; set; }

        public override long GetTimestamp() => (long)(Seconds * TimestampFrequency);
    }

    private sealed class HandFed(Job? job = null)
    {
        private readonly Intake _intake = new(LiveCount.Of(LivePoint.AllOf("rig", job ?? OneRosette, null)));

        public StreamedRecording Recording { get; } = new("-", job ?? OneRosette);

        public LiveCount Count => _intake.Count;

        /// <summary>In the last batch.</summary>
        public long News { get; private set; }

        public void Take(IEnumerable<string> lines, double pauseSeconds = 0)
        {
            foreach (string line in lines)
                Recording.Add(Encoding.UTF8.GetBytes(line));

            foreach (var batch in Recording.Read())
            {
                News = _intake.NewsIn(batch);
                _intake.Take(batch, Recording.Rate, pauseSeconds);
            }
        }

        public PointReport End()
        {
            Recording.End(null);
            Take([]);
            return Count.Counters[0].Result(new Verdict(DamageModel.Hull, 1, 0));
        }
    }
}
