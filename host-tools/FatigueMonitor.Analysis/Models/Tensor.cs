using System.Numerics;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Models;

/// <summary>
/// A stress in MPa or a strain at a free surface.
/// <paramref name="Xy"/> is the tensor's component, so half of an engineering shear strain.
/// </summary>
/// <param name="X">Along x.</param>
/// <param name="Y">Along y.</param>
/// <param name="Xy">In the surface.</param>
/// <param name="Z">Normal to the surface, which is 0 for a stress.</param>
internal readonly record struct Tensor(double X, double Y, double Xy, double Z = 0)
    : IAdditionOperators<Tensor, Tensor, Tensor>,
        IMultiplyOperators<Tensor, double, Tensor>
{
    public double Sum => X + Y + Z;

    public double Centre => (X + Y) / 2;

    public double Radius => Math.Sqrt(((X - Y) * (X - Y) / 4) + (Xy * Xy));

    /// <summary>Of the larger principal value in the surface, from x, in radians.</summary>
    public double Angle => Math.Atan2(2 * Xy, X - Y) / 2;

    /// <summary>Mamiya's Eq. 2, turned so that its axes are u, v and w.</summary>
    public AxisPoint Deviator => new((X - Y) / Math.Sqrt(2), Xy * Math.Sqrt(2), (X + Y - (2 * Z)) / Math.Sqrt(6));

    public double VonMises => Deviator.Length * Math.Sqrt(1.5);

    public static Tensor operator +(Tensor a, Tensor b) => new(a.X + b.X, a.Y + b.Y, a.Xy + b.Xy, a.Z + b.Z);

    public static Tensor operator -(Tensor a, Tensor b) => new(a.X - b.X, a.Y - b.Y, a.Xy - b.Xy, a.Z - b.Z);

    public static Tensor operator *(Tensor a, double factor) =>
        new(a.X * factor, a.Y * factor, a.Xy * factor, a.Z * factor);

    /// <summary>The middle of the path's box on the axes u, v and w.</summary>
    public static Tensor Midrange(Series<Tensor> path)
    {
        var (centre, difference, shear) = (Extent.Empty, Extent.Empty, Extent.Empty);
        for (int index = 0; index < path.Count; index++)
        {
            var point = path[index];
            centre = centre.With(point.Centre);
            difference = difference.With(point.X - point.Y);
            shear = shear.With(point.Xy);
        }

        double half = difference.Middle / 2;
        return new Tensor(centre.Middle + half, centre.Middle - half, shear.Middle);
    }

    /// <summary>The strain at this place on the counting axes.</summary>
    public static Tensor OfAxes(AxisPoint point, double poisson)
    {
        double centre = point.W / AxisPoint.WPerStrainSum(poisson) / 2;
        double half = point.U / Math.Sqrt(2);
        return new Tensor(centre + half, centre - half, point.V / Math.Sqrt(2));
    }

    /// <summary>Hooke's law in plane stress, from this strain.</summary>
    public Tensor ToStress(double modulus, double poisson) =>
        new Tensor(X + (poisson * Y), Y + (poisson * X), Xy * (1 - poisson)) * (modulus / (1 - (poisson * poisson)));

    /// <summary>Hooke's law in plane stress, from this stress.</summary>
    public Tensor ToStrain(double modulus, double poisson) =>
        new Tensor(X - (poisson * Y), Y - (poisson * X), Xy * (1 + poisson), -poisson * (X + Y)) * (1 / modulus);

    /// <summary>This strain's place on the counting axes.</summary>
    public AxisPoint ToAxes(double poisson) => new PlaneStrain(X, Y, 2 * Xy).ToAxes(poisson);

    /// <summary>a·T·b, for two vectors in x, y and z.</summary>
    public double Between(AxisPoint a, AxisPoint b) =>
        (X * a.U * b.U) + (Y * a.V * b.V) + (Z * a.W * b.W) + (Xy * ((a.U * b.V) + (a.V * b.U)));
}
