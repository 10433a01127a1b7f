using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using static System.FormattableString;

namespace FatigueMonitor.Analysis.Profiles;

/// <summary>
/// An AD4130-8 divides 2400 Hz by a whole number. Any other rate would make the running time wrong.
/// </summary>
internal static class ConverterRates
{
    public const double HighestOfAds1220 = Ads1220Bank.HighestRateMillihertz / 1e3;

    private const double BaseRate = 2400;
    private const double LargestDivisor = 2047;
    private const double Tolerance = 1e-3;

    public static double AtMost(double rate) => Divided(Math.Ceiling(BaseRate / rate));

    /// <summary>Beyond the highest, it is the rate itself, which a board cannot run at.</summary>
    public static double AtLeast(double rate) => rate > BaseRate ? rate : Divided(Math.Floor(BaseRate / rate));

    /// <summary>For a real board. A virtual AD4130-8 can run at any rate.</summary>
    public static void Require(Setup setup)
    {
        RequireOfAds1220(setup);
        if (setup[Setting.FrontEnd] == (int)Chip.Ad4130)
            Require(setup[Setting.RateMillihertz] / 1e3);
    }

    public static void RequireOfAds1220(Setup setup)
    {
        if (
            setup[Setting.FrontEnd] == (int)Chip.Ads1220
            && setup[Setting.RateMillihertz] / 1e3 is > HighestOfAds1220 and var asked
        )
        {
            throw TooFast(asked);
        }
    }

    public static void Require(double asked)
    {
        double nearest = Divided(Math.Round(BaseRate / asked));
        if (Math.Abs((asked / nearest) - 1) <= Tolerance)
            return;

        // A lower rate would miss the peaks of the cycles that this one was chosen for.
        throw NoSuchRate(asked, next: Divided(Math.Floor(BaseRate / asked)));
    }

    private static double Divided(double divisor) => BaseRate / Math.Clamp(divisor, 1, LargestDivisor);

    private static InputException TooFast(double asked) =>
        new(
            Invariant($"The ads1220 front end cannot run at {asked} frames a second. ")
                + "Its highest rate is 10, which serves loads of up to 1 Hz. For faster ones, use the ad4130."
        );

    private static InputException NoSuchRate(double asked, double next) =>
        new(
            Invariant($"The converters cannot run at {asked} frames a second, ")
                + "only at 2400 divided by a whole number. "
                + Invariant($"The {(next > asked ? "next one up" : "highest")} is {next:0.###}.")
        );
}
