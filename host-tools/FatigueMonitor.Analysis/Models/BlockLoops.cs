namespace FatigueMonitor.Analysis.Models;

/// <summary>
/// The loops of one repeat of a block, by the device's rules, each with the number of cycles that it stands for.
/// </summary>
internal static class BlockLoops
{
    /// <summary>Of more loops than this, a sample is assessed: the large ones all, the others by chance.</summary>
    public const int MostAssessed = 1500;

    /// <summary>
    /// Damage may grow steeply with size, or as a weld's cube, or under a tensile mean hardly at all.
    /// Each of these powers of the squared size gets a third of the sample.
    /// </summary>
    private static readonly double[] DamagePowers = [3, 1.5, 0];

    public static List<(double Cycles, MeasuredLoop Loop)> Of(LoadBlock block, out bool isSample)
    {
        double[][] signals = Signals(block);
        LoopMeter[] meters = [.. Enumerable.Range(0, 3).Select(axis => new LoopMeter(signals, axis))];
        var byAxis = Array.ConvertAll(meters, _ => new List<Found>());
        Parallel.For(0, 3, axis => BlockRainflow.Count(signals[axis], block.Gate, (start, _, end) =>
            {
                var loop = meters[axis].Measure(start, end);
                byAxis[axis].Add(new Found(loop.Cycles, loop.SizeSquared, axis, start, end));
            }));

        List<Found> found = [.. byAxis[0], .. byAxis[1], .. byAxis[2]];
        isSample = found.Count > MostAssessed;
        var assessed = isSample ? Sample(found) : found;
        return assessed.ConvertAll(loop => (loop.Cycles, meters[loop.Axis].Measure(loop.Start, loop.End)));
    }

    private static double[][] Signals(LoadBlock block)
    {
        var strains = block.CountedStrains;
        double poisson = block.Material.PoissonRatio;
        var (u, v, w) = (new double[block.Length], new double[block.Length], new double[block.Length]);
        for (int frame = 0; frame < u.Length; frame++)
            (u[frame], v[frame], w[frame]) = strains[frame].ToAxes(poisson);

        return [u, v, w];
    }

    /// <summary>Each loop that is picked stands for those passed over, so the sum has no bias.</summary>
    private static List<Found> Sample(List<Found> found)
    {
        double TotalDamage(double power) => found.Sum(loop => loop.Cycles * Math.Pow(loop.SizeSquared, power));
        var laws = Array.ConvertAll(DamagePowers, power => (Power: power, Sum: TotalDamage(power)));
        double Weight(Found loop) => loop.Cycles * laws.Sum(law => Math.Pow(loop.SizeSquared, law.Power) / law.Sum);
        double step = (double)laws.Length / MostAssessed;
        double due = step / 2;
        var picked = new List<Found>();
        foreach (var loop in found.OrderBy(loop => loop.SizeSquared))
        {
            double weight = Weight(loop);
            if (weight >= step)
            {
                picked.Add(loop);
                continue;
            }

            due -= weight;
            if (due < 0)
            {
                picked.Add(loop with { Cycles = loop.Cycles * step / weight });
                due += step;
            }
        }

        return picked;
    }

    /// <summary>Kept small, as there may be one for each frame. Those picked are measured again.</summary>
    private readonly record struct Found(double Cycles, double SizeSquared, int Axis, int Start, int End);
}
