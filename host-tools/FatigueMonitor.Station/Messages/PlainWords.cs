namespace FatigueMonitor.Station.Messages;

/// <summary>What a report's warnings mean, and what to do about them.</summary>
public static class PlainWords
{
    private const double LeastCoverage = 0.99, MostLoad = 0.9;

    public static IEnumerable<string> Warnings(Report report)
    {
        foreach (string code in report.Warnings)
            yield return DeviceWarning(code);

        if (report.Coverage < LeastCoverage)
            yield return $"Only {100 * report.Coverage:0.#} % of the running time was observed. Damage done in the rest is not counted.";

        if (report.Load > MostLoad)
            yield return "The board's processor is nearly always busy. Lower the frame rate, or count on the host in raw mode.";

        foreach (var (index, point) in report.Points.Index())
        {
            foreach (string warning in Warnings(point))
                yield return report.Points.Count > 1 ? $"Point {index + 1}: {warning}" : warning;
        }
    }

    public static IEnumerable<string> Warnings(PointReport point) =>
        point.Gauges.Index().Where(gauge => gauge.Item != "ok")
            .Select(gauge => $"Gauge {gauge.Index + 1} {GaugeFault(gauge.Item)}. No damage is counted while that lasts.")
            .Concat(point.Warnings.Where(code => code != "hydrostatic" || point.Model == "hull").Select(code => PointWarning(code, point)));

    public static string Hydrostatic(double percent) =>
        $"{percent:0} % of the hull damage is from loops ruled by hydrostatic stress, outside the range that the model was fitted on. For vessels and welds use a design S-N curve.";

    private static string DeviceWarning(string code) => code switch
    {
        "unconfigured" => "The board has no profile and counts nothing. Run fatigue device configure.",
        "ledger-lost" => "The stored damage could not be read, so counting began again from zero. The true damage is higher: restore a backup.",
        "sn-incomplete" => "Some cycles were counted without a design curve, so the sn damage leaves them out. The true damage is higher: allow for them with a lower damageLimit.",
        "storage" => "The board cannot store its ledger. A power cut would lose all damage since the last checkpoint.",
        "tripped" => "The trip output is open, because of the damage or a gauge fault.",
        "raw" => "The board is streaming raw frames, which its own ledger does not count, so it cannot trip on damage.",
        _ => Unknown(code),
    };

    private static string PointWarning(string code, PointReport point)
    {
        double share = 100 * point.HullDamageFrom.GetValueOrDefault(code) / Math.Max(point.Damage.GetValueOrDefault("hull"), double.Epsilon);
        return code switch
        {
            "hydrostatic" => Hydrostatic(share),
            "overload" => $"{share:0} % of the hull damage was estimated on the high side while the board was overloaded.",
            "undersampled" => $"{share:0} % of the hull damage is from cycles of under 10 frames, whose peaks were probably missed. Raise the frame rate.",
            _ => Unknown(code),
        };
    }

    private static string GaugeFault(string state) => state switch
    {
        "open" => "is open: look for a broken wire or gauge",
        "shorted" => "is shorted: look for touching wires or moisture",
        "saturated" => "reads beyond ±50,000 microstrain",
        "stuck" => "has a converter that repeats one value",
        "jump" => "jumped further than strain can: check its bond, then zero it",
        "converter" => "has a converter that is not working",
        _ => $"reports '{state}'",
    };

    private static string Unknown(string code) => $"The device warns of '{code}', which this version does not know.";
}
