using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Reports.Charts;

/// <summary>The charts of a report.</summary>
internal static class Plots
{
    private static readonly Axis PlaneAngle = Axis.Even(
        "the plane's normal in the surface, degrees from x",
        0,
        180,
        30
    );

    public static IReadOnlyList<Ink> GaugeInks { get; } = [Ink.Blue, Ink.Orange, Ink.Grey];

    /// <summary>Seen square on to the two largest faces of its hull, in microstrain.</summary>
    public static List<Chart> LoopInHull(AxisPoint[] path, Frame frame)
    {
        var alongEach = PrismaticHull.Orientation(path).Select(side => CentredAlong(side, path));
        var sides = alongEach.OrderByDescending(along => along.Max()).ToList();
        return [Face("second", sides[0], sides[1], frame), Face("third", sides[0], sides[2], frame)];
    }

    public static Chart DamageByAngle(IReadOnlyList<(double Degrees, double Damage)> planes)
    {
        double most = Math.Max(planes.Max(plane => plane.Damage), double.Epsilon);
        var halfTurn = planes.Append((Degrees: 180, planes[0].Damage));
        var chart = new Chart(
            "Fatemi-Socie damage by plane",
            PlaneAngle,
            Axis.Linear("% of the worst plane's", 0, 100)
        );
        return chart.Line(halfTurn.Select(plane => (plane.Degrees, 100 * plane.Damage / most)), Ink.Blue, width: 2);
    }

    public static Chart ShearByAngle(AxisPoint[] path)
    {
        var degrees = Enumerable.Range(0, 91).Select(step => 2.0 * step).ToList();
        var amplitudes = degrees.ConvertAll(angle => ShearAmplitude(path, angle));
        var y = Axis.Linear("engineering shear amplitude, µε", 0, amplitudes.Max());
        var chart = new Chart("Shear in the surface, in the worst loop", PlaneAngle, y);
        return chart.Line(degrees.Zip(amplitudes), Ink.Blue, width: 2);
    }

    public static Chart Strains(string title, StrainTrace trace, Frame frame)
    {
        var readings = trace.Microstrain.SelectMany(gauge => gauge).OfType<double>().DefaultIfEmpty();
        var x = Axis.Linear("seconds from the peak", trace.Seconds[0], trace.Seconds[^1], steps: 4);
        var chart = new Chart(title, x, Axis.Linear("µε", readings.Min(), readings.Max(), steps: 4), frame);
        foreach (var (gauge, colour) in trace.Microstrain.Zip(GaugeInks))
        {
            var known = trace.Seconds.Zip(gauge).Where(at => at.Second is not null);
            chart.Line(known.Select(at => (at.First, at.Second!.Value)), colour);
        }

        return chart;
    }

    private static double[] CentredAlong(AxisPoint side, AxisPoint[] path)
    {
        double[] along = Array.ConvertAll(path, point => 1e6 * point.Dot(side));
        double middle = (along.Min() + along.Max()) / 2;
        return Array.ConvertAll(along, value => value - middle);
    }

    private static Chart Face(string name, double[] along, double[] across, Frame frame)
    {
        double a = along.Max();
        double b = across.Max();
        var x = Axis.Linear("along the hull's longest side, µε", -1.05 * a, 1.05 * a, steps: 4);
        var y = x with { Title = $"along its {name} side, µε" };
        return new Chart($"The worst loop in its hull: {name} side", x, y, frame)
            .Line([(-a, -b), (a, -b), (a, b), (-a, b), (-a, -b)], Ink.Orange, isDashed: true, width: 1.5)
            .Line(along.Zip(across), Ink.Blue, width: 1.5);
    }

    private static double ShearAmplitude(AxisPoint[] path, double degrees)
    {
        var (sin, cos) = double.SinCosPi(2 * degrees / 180);
        double[] shear = Array.ConvertAll(path, point => 1e6 * Math.Sqrt(2) * ((point.V * cos) - (point.U * sin)));
        return (shear.Max() - shear.Min()) / 2;
    }
}
