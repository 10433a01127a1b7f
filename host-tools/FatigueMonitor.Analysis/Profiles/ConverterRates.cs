using static System.FormattableString;

namespace FatigueMonitor.Analysis.Profiles;

/// <summary>
/// A real converter divides 2400 Hz by a whole number. Any other rate would make the running time wrong.
/// </summary>
internal static class ConverterRates
{
    private const double BaseRate = 2400;
    private const double LargestDivisor = 2047;
    private const double Tolerance = 1e-3;

    public static double AtMost(double rate) => Divided(Math.Ceiling(BaseRate / rate));

    /// <summary>Beyond the highest, it is the rate itself, which a board cannot run at.</summary>
    public static double AtLeast(double rate) => rate > BaseRate ? rate : Divided(Math.Floor(BaseRate / rate));

    public static void Require(double? rate)
    {
        if (rate is not { } asked)
            return;

        double nearest = Divided(Math.Round(BaseRate / asked));
        if (Math.Abs((asked / nearest) - 1) <= Tolerance)
            return;

        // A lower rate would miss the peaks of the cycles that this one was chosen for.
        throw NoSuchRate(asked, next: Divided(Math.Floor(BaseRate / asked)));
    }

    private static double Divided(double divisor) => BaseRate / Math.Clamp(divisor, 1, LargestDivisor);

    private static InputException NoSuchRate(double asked, double next) =>
        new(
            Invariant($"The converters cannot run at {asked} frames a second, ")
                + "only at 2400 divided by a whole number. "
                + Invariant($"The {(next > asked ? "next one up" : "highest")} is {next:0.###}.")
        );
}
