using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Models;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Laboratory;

/// <summary>
/// The baseline that the models are held against: plain rainflow on the normal strain at each angle, on the axial
/// curve. The worst angle counts.
/// </summary>
internal static class OneDirection
{
    public static double Life(LoadBlock block)
    {
        Tensor[] strains = [.. new Hysteresis(block.Slice(0, block.Length, 1)).Strains];
        double worstDamage = Enumerable.Range(0, 180).Max(degrees => Damage(block, NormalStrains(strains, degrees)));
        return 1 / worstDamage;
    }

    private static double[] NormalStrains(Tensor[] strains, double degrees) =>
        Array.ConvertAll(strains, strain => new PlaneStrain(strain.X, strain.Y, 2 * strain.Xy).Along(degrees));

    private static double Damage(LoadBlock block, double[] normal)
    {
        double damage = 0;
        BlockRainflow.Count(normal, block.Gate, (start, turn, _) =>
        {
            double amplitude = Math.Abs(normal[start % normal.Length] - normal[turn % normal.Length]) / 2;
            damage += 1 / LifeEquation.Axial(block.Material, amplitude);
        });
        return damage;
    }
}
