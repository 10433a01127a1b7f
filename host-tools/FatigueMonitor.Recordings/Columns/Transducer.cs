using System.Text.Json;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Turns what a bridge gives, as a voltage ratio or a moment, into the strain at its gauges.</summary>
internal static class Transducer
{
    private const double NewtonMetresInPoundFoot = 1.3558179483314;

    /// <summary>In volts a volt.</summary>
    private static readonly Dictionary<string, double> Ratios = new()
    {
        ["v/v"] = 1,
        ["mv/v"] = 1e-3,
        ["uv/v"] = 1e-6,
    };

    /// <summary>In N·m.</summary>
    private static readonly Dictionary<string, double> Moments = new()
    {
        ["nm"] = 1,
        ["knm"] = 1e3,
        ["nmm"] = 1e-3,
        ["lbfft"] = NewtonMetresInPoundFoot,
        ["ftlbf"] = NewtonMetresInPoundFoot,
        ["lbfin"] = NewtonMetresInPoundFoot / 12,
        ["inlbf"] = NewtonMetresInPoundFoot / 12,
    };

    public static bool IsRatio(string unit) => Ratios.ContainsKey(Key(unit));

    public static bool IsMoment(string unit) => Moments.ContainsKey(Key(unit));

    /// <summary>The output is positive where the first gauge is stretched.</summary>
    public static ColumnReading OfRatio(Column column, Unit unit, ChannelSettings? channel, GaugeUse use)
    {
        if (channel is not { Bridge: { } bridge, GaugeFactor: >= 0.5 and <= 300 and var gaugeFactor })
            throw ChannelErrors.NoBridge(column, unit);

        double poisson = use.Material.PoissonRatio;
        var (activeArms, imbalance) = bridge switch
        {
            BridgeType.Quarter => (1, 1.0),
            BridgeType.Half => (2, 0),
            BridgeType.Full => (4, 0),
            _ when use.Role == GaugeRole.Torque => throw ChannelErrors.PoissonInTorsion(column),
            BridgeType.HalfPoisson => (1 + poisson, 1 - poisson),

            // In bending its pairs lie on opposite sides, and so balance each other.
            _ => (2 * (1 + poisson), use.Role == GaugeRole.Bending ? 0 : 1 - poisson),
        };
        double gain = 4e6 * Ratios[Key(unit.Name)] / (gaugeFactor * activeArms);
        string type = JsonNamingPolicy.KebabCaseLower.ConvertName(bridge.ToString());
        string words = $"in {unit.Name} from a {type} bridge with a gauge factor of {gaugeFactor}";
        return new ColumnReading(unit, gain, $"{words}, so {gain:G5} microstrain at the gauge for each")
        {
            Curvature = gaugeFactor * imbalance / 2e6,
        };
    }

    /// <summary>The section is taken as elastic.</summary>
    public static ColumnReading OfMoment(Unit unit, GaugeUse use)
    {
        var (shaft, material) = (use.Shaft!, use.Material);
        double mpa = 1e3 * Moments[Key(unit.Name)] / shaft.SectionModulus();
        double microstrain = 1e6 * mpa / material.YoungsModulusMPa;
        if (use.Role == GaugeRole.Torque)
        {
            // A gauge at 45° reads τ·(1 + ν)/E.
            mpa /= 2;
            microstrain *= (1 + material.PoissonRatio) / 2;
        }

        string section = $"{shaft.DiameterMm} mm{(shaft.BoreMm > 0 ? $" with a bore of {shaft.BoreMm} mm" : "")}";
        return new ColumnReading(
            unit,
            microstrain,
            $"in {unit.Name} on a diameter of {section}, so {mpa:G4} MPa for each"
        );
    }

    /// <summary>A product of units is written with any of several signs, or none.</summary>
    public static string Key(string unit) =>
        string.Concat(UnitSpellings.Key(unit).Where(letter => !"·⋅.*-_".Contains(letter)));
}
