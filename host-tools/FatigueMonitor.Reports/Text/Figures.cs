using System.Globalization;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Forecasts;

namespace FatigueMonitor.Reports.Text;

/// <summary>Numbers as people read them.</summary>
public static class Figures
{
    internal const string Governs = "  ← governs";

    public static string Damage(double damage) =>
        damage switch
        {
            0 => "0",
            >= 0.01 and < 1000 => $"{damage:0.000##}",
            _ => $"{damage:0.000e0}",
        };

    /// <summary>Each model with its damage.</summary>
    public static string Damages(IEnumerable<KeyValuePair<Model, double>> damages) =>
        string.Join(", ", damages.Select(model => $"{model.Key} {Damage(model.Value)}"));

    /// <summary>To three digits. Just short of the whole is never rounded up to it.</summary>
    public static string Percent(double share) =>
        share switch
        {
            > 0 and < 1e-6 => "under 0.0001 %",
            > 0.999 and < 1 => "99.9 %",
            _ => $"{double.Parse($"{100 * share:G3}", CultureInfo.InvariantCulture):#,0.######} %",
        };

    /// <summary>Cycles or repeats, to three digits.</summary>
    public static string Life(double? life) =>
        life switch
        {
            null or double.PositiveInfinity => "unlimited",
            >= 1e7 or < 0.01 => $"{life:0.00e0}",
            >= 100 => $"{double.Parse($"{life:G3}", CultureInfo.InvariantCulture):N0}",
            _ => $"{life:G3}",
        };

    public static string Cycles(PointReport point)
    {
        string count = $"{point.Cycles:#,0.#} {(point.Cycles == 1 ? "cycle" : "cycles")}.";
        if (point.WorstCycle is not { } worst)
            return point.Cycles > 0 ? count : "No cycles: the strain never moved by more than the gate.";

        return $"{count} The worst has γ_dev {worst.GammaDev * 1e6:N0} microstrain, f_NP {worst.FNp:0.00} "
            + $"and a hull life of {Life(worst.Life)} cycles.";
    }

    public static string Verdict(PointReport point)
    {
        string governs = $"The {point.Model} figure governs, against a limit of {point.Limit}.";
        return point.PriorDamage > 0 ? $"{governs} {Prior(point)}" : governs;
    }

    public static string Equivalent(double range, string unit, double slope, double cycles)
    {
        string amount = $"{range:G4} {unit}".TrimEnd();
        return $"The damage-equivalent range is {amount}, for {cycles:N0} cycles at a slope of {slope}.";
    }

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 120 => $"{seconds:0} s",
            < 7200 => $"{seconds / 60:0} min",
            < 172_800 => $"{seconds / 3600:0.#} h",
            < 1_728_000 => $"{seconds / 86_400:0.#} days",
            < 63_115_200 => $"{seconds / 86_400:0} days",
            < 31_557_600_000 => $"{seconds / 31_557_600:0.#} years",
            _ => "over 1000 years",
        };

    /// <summary>To follow a remaining life in time.</summary>
    public static string OrCycles(Forecast forecast) =>
        forecast.RemainingCycles is { } cycles ? $" or {Life(cycles)} cycles" : "";

    internal static string Prior(PointReport point) => $"Each figure includes a prior damage of {point.PriorDamage}.";

    internal static string Equivalent(EquivalentRange range) =>
        Equivalent(range.RangeMPa, "MPa", range.Slope, range.Cycles);

    /// <summary>Of so many repeats of a recording. Empty for an endless life, or where its rate is not known.</summary>
    internal static string RunningTime(double repeats, Report recording)
    {
        double seconds = repeats * recording.RunningSeconds();
        return double.IsFinite(seconds) && !recording.Source!.IsRateAssumed ? Duration(seconds) : "";
    }

    internal static string Rate(Report recording) =>
        $"{(recording.Source!.IsRateAssumed ? "an assumed " : "")}{recording.Rate:G6} a second";
}
