using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Strains;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Benchmarks;

/// <summary>Strain histories in microstrain, and what the two implementations make of them.</summary>
internal static class Histories
{
    public static MeasuringPoint Point { get; } = Workloads.Point();

    public static Material Steel => Point.Material;

    public static PlaneStrain Tube(double axial, double shear) => new(axial, -0.3 * axial, shear);

    public static double[][] Readings(IEnumerable<PlaneStrain> strains, Rosette? rosette = null) =>
        [.. strains.Select((rosette ?? Rosette.Rectangular).Readings)];

    /// <summary>So many periods of a path given by its phase from 0 to 1, ending where it began.</summary>
    public static IEnumerable<PlaneStrain> Periodic(Func<double, PlaneStrain> path, int framesInPeriod, int periods) =>
        Enumerable
            .Range(0, (framesInPeriod * periods) + 1)
            .Select(frame => path(frame % framesInPeriod / (double)framesInPeriod));

    /// <summary>A path at a steady pace in time round these corners.</summary>
    public static Func<double, PlaneStrain> Polygon(params PlaneStrain[] corners) =>
        phase =>
        {
            double along = phase * corners.Length,
                part = along % 1;
            var (from, to) = (corners[(int)along], corners[((int)along + 1) % corners.Length]);
            return new PlaneStrain(
                double.Lerp(from.X, to.X, part),
                double.Lerp(from.Y, to.Y, part),
                double.Lerp(from.Shear, to.Shear, part)
            );
        };

    /// <summary>
    /// Smoothed Gaussian noise of unit variance, with about twice <paramref name="smoothing"/> frames in a cycle.
    /// </summary>
    public static double[] Noise(Random random, int frames, int smoothing = 9)
    {
        double[] white = [.. Normal.Samples(random, 0, 1).Take(frames + (2 * smoothing))];
        double[] window =
        [
            .. Enumerable.Range(0, 2 * smoothing).Select(i => Math.Pow(double.SinPi(i / (2.0 * smoothing)), 2)),
        ];
        double norm = Math.Sqrt(window.Sum(weight => weight * weight));
        return
        [
            .. Enumerable
                .Range(0, frames)
                .Select(frame => window.Select((weight, i) => weight * white[frame + i]).Sum() / norm),
        ];
    }

    /// <summary>By the seed: three independent gauges, or tension with torsion; and the level and the pace.</summary>
    public static double[][] RandomHistory(int seed, int frames)
    {
        var random = new Random(seed);
        double level = random.Next(300, 800);
        int smoothing = random.Next(6, 16);
        var (a, b, c) = (
            Noise(random, frames, smoothing),
            Noise(random, frames, smoothing),
            Noise(random, frames, smoothing)
        );
        return seed % 2 == 0
            ? [.. a.Select((_, i) => new[] { level * a[i], level * b[i], level * c[i] })]
            : Readings(a.Select((_, i) => Tube(level * a[i], 1.6 * level * b[i])));
    }

    public static DamageCounter Count(IEnumerable<double[]> frames, MeasuringPoint? point = null)
    {
        var counter = new DamageCounter(point ?? Point);
        foreach (double[] frame in frames)
            counter.Add(frame);

        return counter;
    }

    public static int[] Counts(IEnumerable<double[]> frames) =>
        [.. frames.SelectMany(frame => frame).Select(DamageCounter.ToCounts)];

    public static AxisPoint[] Axes(IEnumerable<double[]> frames, MeasuringPoint? point = null)
    {
        var units = (point ?? Point).UnitAxes();
        return
        [
            .. frames.Select(frame =>
                units.Select((unit, gauge) => unit * (frame[gauge] * 1e-6)).Aggregate((sum, part) => sum + part)
            ),
        ];
    }

    /// <summary>In double precision, with unbounded memory.</summary>
    public static List<(double Cycles, LoopAssessment Assessed)> ReferenceLoops(
        IEnumerable<double[]> frames,
        MeasuringPoint? point = null
    )
    {
        point ??= Point;
        var loops = LoopCounter.Count(Axes(frames, point), point.GateMicrostrain * 1e-6);
        return [.. loops.Select(loop => (loop.Count * loop.Share, LoopAssessment.Of(loop.Path, point.Material)))];
    }

    public static (double Hull, double Itoh) ReferenceDamage(IEnumerable<double[]> frames, MeasuringPoint? point = null)
    {
        var loops = ReferenceLoops(frames, point);
        return (
            loops.Sum(loop => loop.Cycles / loop.Assessed.HullLife),
            loops.Sum(loop => loop.Cycles / loop.Assessed.ItohLife)
        );
    }
}
