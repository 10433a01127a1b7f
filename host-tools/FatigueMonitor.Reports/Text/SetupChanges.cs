using System.Text.Json;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Reports.Text;

/// <summary>What configuring a board has changed, the old beside the new.</summary>
public static class SetupChanges
{
    private static readonly string[] PartNames =
    [
        "material",
        "rosette",
        "gate",
        "notch",
        "design curve",
        "transverse sensitivity",
        "mean stress",
        "preload",
        "strength factors",
    ];

    private static readonly (string Name, Setting Setting, double Scale)[] Numbers =
    [
        ("damage limit", Setting.DamageLimitPpm, 1e6),
        ("prior damage", Setting.PriorDamagePpm, 1e6),
        ("frames a second", Setting.RateMillihertz, 1e3),
        ("gauge ohms", Setting.GaugeMilliohms, 1e3),
        ("lead ohms", Setting.LeadMilliohms, 1e3),
        ("shunt ohms", Setting.ShuntOhms, 1),
        ("jump limit", Setting.JumpLimitMicrostrain, 1),
        ("zero tracking", Setting.ZeroTrackingMicrostrain, 1),
    ];

    /// <summary>The governing figure is always listed, and all else only where it differs.</summary>
    public static IEnumerable<string> Lines(Setup before, Report reportBefore, Setup after, Report reportAfter)
    {
        bool wasConfigured = reportBefore.Points.Count > 0;
        Row Compare((string Name, string Value) old, (string Name, string Value) changed) =>
            new(old.Name, wasConfigured ? old.Value : "none", changed.Value);

        var settings = Describe(before).Zip(Describe(after), Compare).Where(row => row.Old != row.New);
        var verdict = Judge(before, reportBefore).Zip(Judge(after, reportAfter), Compare);
        List<Row> rows = [new("", "old", "new"), .. settings, .. verdict];
        int nameWidth = rows.Max(row => row.Name.Length) + 2;
        int oldWidth = rows.Max(row => row.Old.Length) + 2;
        return rows.Select(row => $"  {row.Name.PadRight(nameWidth)}{row.Old.PadRight(oldWidth)}{row.New}");
    }

    public static string Trips(Setup setup) =>
        (setup[Setting.TripDamagePpm] / 1e6, setup[Setting.TripsOnFault] == 1) switch
        {
            (0, false) => "never",
            (0, true) => "on a gauge fault",
            (var damage, var onFault) => $"at a damage of {damage}{(onFault ? " or on a gauge fault" : "")}",
        };

    public static string GaugeFactors(Setup setup)
    {
        var gauges = Enumerable.Range(0, setup[Setting.Gauges]);
        return string.Join(", ", gauges.Select(gauge => setup[Setting.GaugeFactorPpm + gauge] / 1e6));
    }

    public static string Wiring(Setup setup) => $"{Word((FrontEnd)setup[Setting.FrontEnd])}; bridges {Bridges(setup)}";

    private static string Bridges(Setup setup)
    {
        string[] roles = setup[Setting.IsOnShaft] == 1 ? ["bending ", "torque ", ""] : ["", "", ""];
        var channels = Enumerable.Range(0, setup[Setting.Gauges]);
        return string.Join(
            ", ",
            channels.Select(channel => roles[channel] + Word((BridgeKind)setup[Setting.Bridge + channel]))
        );
    }

    private static string Word(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    private static IEnumerable<(string Name, string Value)> Describe(Setup setup) =>
        [
            ("id", setup.DeviceId),
            .. PartNames.Zip(setup.Parts, (name, part) => (name, part ?? "none")),
            .. Numbers.Select(number => (number.Name, $"{setup[number.Setting] / number.Scale}")),
            ("front end", Word((FrontEnd)setup[Setting.FrontEnd])),
            ("bridges", Bridges(setup)),
            ("gauge factors", GaugeFactors(setup)),
            ("trips", Trips(setup)),
        ];

    private static IEnumerable<(string Name, string Value)> Judge(Setup setup, Report report) =>
        [("governs", setup.ModelName), ("used", report.Points is [var point] ? Used(point) : "none")];

    private static string Used(PointReport point) => $"{100 * point.GoverningDamage() / point.Limit:G3} % of the limit";

    private sealed record Row(string Name, string Old, string New);
}
