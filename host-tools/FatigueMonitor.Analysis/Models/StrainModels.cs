using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Analysis.Models;

/// <summary>
/// The life of one loop, in cycles, by the models that measure its strain path. docs/models.md has the equations.
/// </summary>
internal static class StrainModels
{
    public static double GammaDev(Hysteresis loop) =>
        PrismaticHull.GammaDev(Array.ConvertAll(loop.OnOutline(loop.Strains), strain => strain.Deviator));

    public static double Hull(Hysteresis loop, double gammaDev, MeanStressRule rule) =>
        LifeEquation.Hull(loop.Material, rule, gammaDev, loop.HydrostaticAmplitudeMPa, loop.MiddleStress);

    public static double Itoh(Hysteresis loop) =>
        LifeEquation.Axial(loop.Material, (1 + (loop.Material.Hardening() * loop.FNp)) * loop.PrincipalStrainRange / 2);

    public static double MeiDong(Hysteresis loop)
    {
        double gNp = PathMoment(loop);
        double hardened = (1 + (loop.Material.Hardening() * gNp)) * loop.Yielding.EquivalentStrain;
        return LifeEquation.Axial(loop.Material, hardened);
    }

    public static double PathMoment(Hysteresis loop) => PathMoment(loop.Strains.Map(strain => strain.Deviator));

    /// <summary>g_NP of Cernescu's Eq. 3, for each time that the path runs the length of its longest chord.</summary>
    public static double PathMoment(IReadOnlyList<AxisPoint> path)
    {
        var (start, end) = PathOutline.LongestChord(path);
        double length = (end - start).Length;
        double moment = 0;
        double travel = 0;
        if (length == 0)
            return 0;

        var along = (end - start) * (1 / length);
        var from = path[0];
        for (int index = 1; index < path.Count; index++)
        {
            var to = path[index];
            var offset = ((from + to) * 0.5) - start;
            moment += (offset - (along * offset.Dot(along))).Length * (to - from).Length;
            travel += Math.Abs((to - from).Dot(along));
            from = to;
        }

        return moment / (length * length / 2) / Math.Max(1, travel / length);
    }
}
