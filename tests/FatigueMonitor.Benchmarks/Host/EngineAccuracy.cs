using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Benchmarks.Host;

/// <summary>
/// How far the engine is from double precision on seeded random histories: the least, the deciles and the most.
/// </summary>
internal static class EngineAccuracy
{
    private const int Count = 80;

    public static JsonObject Measure()
    {
        var errors = Enumerable.Range(0, Count).AsParallel().Select(Errors).ToList();
        string[] names = ["hullDamage", "itohDamage", "gammaDev", "fNp"];
        var report = new JsonObject();
        foreach (var (index, name) in names.Index())
            report[name] = Spread(errors.Select(error => error[index]));

        return report;
    }

    private static JsonArray Spread(IEnumerable<double> errors)
    {
        double[] sorted = [.. errors.Select(error => Math.Round(error, 3)).Order()];
        return new JsonArray(sorted[0], sorted[Count / 10], sorted[Count / 2], sorted[^((Count / 10) + 1)], sorted[^1]);
    }

    private static double[] Errors(int seed)
    {
        double[][] frames = Histories.RandomHistory(seed, Workloads.FramesInPass);
        var counter = Histories.Count(frames);
        var loops = Histories.ReferenceLoops(frames);
        var worst = counter.ToJson()["worstCycle"]!;
        var (gammaDev, fNp) = ((double)worst["gammaDev"]!, (double)worst["fNp"]!);

        // Several loops may be all but equally bad. The engine's is the one nearest in size, life and f_NP.
        LoopAssessment same = loops
            .Select(loop => loop.Assessed)
            .MinBy(loop =>
                (5 * Math.Abs(Math.Log(gammaDev / loop.GammaDev)))
                + Math.Abs(Math.Log((double)worst["life"]! / loop.HullLife))
                + Math.Abs(fNp - loop.FNp)
            )!;
        return
        [
            (counter.Damage() / loops.Sum(loop => loop.Cycles / loop.Assessed.HullLife)) - 1,
            (counter.Damage(DamageSum.Itoh) / loops.Sum(loop => loop.Cycles / loop.Assessed.ItohLife)) - 1,
            (gammaDev / same.GammaDev) - 1,
            fNp - same.FNp,
        ];
    }
}
