using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Models;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Tests.Models;

/// <summary>What works on many frames at once, against the same done frame by frame.</summary>
[TestClass]
public sealed class LongHistoryTests
{
    [TestMethod]
    [DataRow(0.0)]
    [DataRow(1.0)]
    [DataRow(2.5)]
    public void RainflowFindsTheSameFramesAmongTiesAndPlateaus(double gate)
    {
        var random = new Random(1);
        for (int length = 1; length < 400; length++)
        {
            double level = 0;
            double[] signal = new double[length];
            for (int frame = 0; frame < length; frame++)
                signal[frame] = level = Math.Clamp(level + random.Next(-2, 3), -6, 6);

            List<(int, int, int)> cycles = [];
            BlockRainflow.Count(signal, gate, (start, turn, end) => cycles.Add((start, turn, end)));

            CollectionAssert.AreEqual(FrameByFrame(signal, gate), cycles, $"{length} frames");
        }
    }

    [TestMethod]
    public void ARingDownClosesEveryCycleHoweverDeepTheyNest()
    {
        double[] signal = [.. Enumerable.Range(0, 1000).Select(frame => (1000.0 - frame) * (frame % 2 == 0 ? 1 : -1))];
        List<(int, int, int)> cycles = [];

        BlockRainflow.Count(signal, gate: 0, (start, turn, end) => cycles.Add((start, turn, end)));

        var innermostFirst = Enumerable.Range(0, 500).Reverse().Select(cycle => (2 * cycle, (2 * cycle) + 1, 1000));
        CollectionAssert.AreEqual(innermostFirst.ToList(), cycles);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(256)]
    [DataRow(257)]
    [DataRow(3001)]
    public void APathsExtremesAreTheFirstOfTheFarthestPoints(int count)
    {
        var random = new Random(count);
        double Level() => random.Next(-9, 10);
        AxisPoint[] path = [.. Enumerable.Range(0, count).Select(_ => new AxisPoint(Level(), Level(), Level()))];
        AxisPoint[] directions = [new(1, 0, 0), .. PrismaticHull.SpreadDirections(10)];
        var points = Enumerable.Range(0, count);

        var expected = directions.SelectMany(direction =>
            new[] { points.MinBy(at => path[at].Dot(direction)), points.MaxBy(at => path[at].Dot(direction)) }
        );

        CollectionAssert.AreEqual(expected.ToArray(), PathExtremes.Indices(path, directions));
    }

    private static List<(int, int, int)> FrameByFrame(double[] signal, double gate)
    {
        double At(int frame) => signal[frame % signal.Length];
        int highest = Array.IndexOf(signal, signal.Max());
        List<(int, int, int)> cycles = [];
        List<int> open = [highest];
        var (extreme, direction) = (highest, -1);
        foreach (int frame in Enumerable.Range(highest + 1, signal.Length))
        {
            double advance = (At(frame) - At(extreme)) * direction;
            if (advance <= 0 && advance >= -gate)
                continue;

            if (advance < 0)
            {
                open.Add(extreme);
                direction = -direction;
            }

            extreme = frame;
            while (open is [.., int start, int turn] && (At(frame) - At(start)) * direction >= 0)
            {
                cycles.Add((start, turn, frame));
                open.RemoveRange(open.Count - 2, 2);
            }

            if (open.Count == 0)
                (open, direction) = ([frame], -1);
        }

        return cycles;
    }
}
