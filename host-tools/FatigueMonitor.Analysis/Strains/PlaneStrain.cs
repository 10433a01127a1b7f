namespace FatigueMonitor.Analysis.Strains;

/// <summary>Absolute surface strains; <paramref name="Shear"/> is the engineering shear strain γ.</summary>
/// <param name="X">εx.</param>
/// <param name="Y">εy.</param>
/// <param name="Shear">γxy.</param>
public readonly record struct PlaneStrain(double X, double Y, double Shear)
{
    internal AxisPoint ToAxes(double poissonRatio) =>
        new((X - Y) / Math.Sqrt(2), Shear / Math.Sqrt(2), (X + Y) * AxisPoint.WPerStrainSum(poissonRatio));

    /// <summary>What a gauge at this angle from x reads.</summary>
    public double Along(double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return (X * cos * cos) + (Y * sin * sin) + (Shear * sin * cos);
    }
}
