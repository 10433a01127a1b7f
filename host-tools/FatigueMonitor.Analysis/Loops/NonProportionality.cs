using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>Itoh's f_NP and Δε_I (Cernescu's Eq. 1 and 2), on strains measured from the loop's centre.</summary>
internal readonly record struct NonProportionality(double FNp, double PrincipalStrainRange)
{
    /// <summary>Below this share of ε_Imax, the direction of Mohr's radius is noise.</summary>
    private const double NoiseRadius = 0.05;

    /// <summary>The path's points lie at even steps of time, and the mean is taken by the trapezoid rule.</summary>
    public static NonProportionality Of(IReadOnlyList<AxisPoint> path, AxisPoint centre, double poissonRatio)
    {
        double meanPerW = 0.5 / AxisPoint.WPerStrainSum(poissonRatio);
        MohrCircle CircleAt(int index)
        {
            var point = path[index] - centre;
            return new MohrCircle(point.U / Math.Sqrt(2), point.V / Math.Sqrt(2), point.W * meanPerW);
        }

        int count = path.Count;
        var peak = CircleAt(0);
        for (int index = 1; index < count; index++)
        {
            var circle = CircleAt(index);
            if (circle.Principal > peak.Principal)
                peak = circle;
        }

        if (peak.Principal == 0)
            return default;

        double across = 0;
        double range = 0;
        for (int index = 0; index < count; index++)
        {
            var circle = CircleAt(index);
            double weight = index == 0 || index == count - 1 ? 0.5 : 1;
            var (sin, cos) = AngleFromPeak(circle, peak);
            across += weight * Math.Abs(sin) * circle.Principal;
            range = Math.Max(range, peak.Principal - (circle.Principal * cos));
        }

        return new NonProportionality(Math.PI / 2 * across / (count - 1) / peak.Principal, range);
    }

    private static (double Sin, double Cos) AngleFromPeak(MohrCircle circle, MohrCircle peak)
    {
        if (Math.Min(circle.Radius, peak.Radius) < NoiseRadius * peak.Principal)
            return (0, circle.Mean * peak.Mean >= 0 ? 1 : -1);

        double radii = circle.Radius * peak.Radius;
        double cross = (circle.Y * peak.X) - (circle.X * peak.Y);
        double dot = (circle.X * peak.X) + (circle.Y * peak.Y);
        return (cross / radii, dot / radii);
    }

    private readonly record struct MohrCircle(double X, double Y, double Mean)
    {
        public double Radius { get; } = double.Hypot(X, Y);

        public double Principal => Math.Abs(Mean) + Radius;
    }
}
