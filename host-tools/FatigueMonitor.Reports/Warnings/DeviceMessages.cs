using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Warnings;

/// <summary>The words for what may be wrong with a device.</summary>
internal static class DeviceMessages
{
    public const string Busy =
        "The board's processor is nearly always busy. Lower the frame rate, or count on the host in raw mode.";

    private const string HumIsIgnored = "The board is short of time, so it counts no cycles of that size. ";

    private static readonly Dictionary<Warning, string> Messages = new()
    {
        [Warning.Unconfigured] = "The board has no profile and counts nothing. Run fatigue device configure.",
        [Warning.LedgerLost] =
            "The stored damage could not be read, so counting began again from zero. "
            + "The true damage is higher: restore a backup.",
        [Warning.SnIncomplete] =
            "Some cycles were counted without a design curve, so the sn damage leaves them out. "
            + "The true damage is higher: give the board a curve if it has none, "
            + "or else allow for them with priorDamage.",
        [Warning.EarlierSetup] =
            "Part of the damage was counted under an earlier setup, with another material, notch or rule, "
            + "and that change could not be applied backward. fatigue device status shows when.",
        [Warning.Outdated] =
            "The board's profile has the old mean-stress rule, which is unsafe under a mean, "
            + "and keeps no stress spectrum. Configure it again with fatigue device configure; its damage is kept.",
        [Warning.Storage] =
            "The device cannot store its ledger. A power cut would lose all damage since the last checkpoint.",

        [Warning.Stalled] =
            "Its rows have stopped coming, so nothing is being counted. "
            + "Check the program or the cable that sends them.",
        [Warning.RateAssumed] =
            "Nothing gives the rows' rate, and they do not come at the 100 a second that is assumed. "
            + "Every time and the remaining life are wrong: give --rate.",
        [Warning.UnitAssumed] =
            "No unit is given, so microstrain is assumed, but no value has passed 3. "
            + "If they are absolute strain or mm/m, the damage is far too low: give --unit.",
        [Warning.Raw] =
            "The board is streaming raw frames, which its own ledger does not count, so it cannot trip on damage.",
    };

    public static string Of(Warning warning) => Messages.GetValueOrDefault(warning) ?? Unknown(warning);

    public static string Unknown(Warning warning) =>
        $"The device warns of '{warning}', which this version does not know.";

    public static string LowCoverage(double coverage) =>
        $"Only {100 * coverage:0.#} % of the running time was observed. Damage done in the rest is not counted.";

    /// <summary>The converter's filter has a null at every multiple of its rate.</summary>
    public static string Hum(Hum hum) =>
        $"The gauges pick up about {1e6 * hum.Amplitude:0} microstrain of {hum.Hertz} Hz mains hum, "
        + "or a vibration that looks like it. "
        + (hum.IsIgnored ? HumIsIgnored : "It is counted as cycles. ")
        + "If it is hum, twist and shield the leads; or use a rate whose filter rejects it, "
        + $"{hum.Hertz}, {hum.Hertz / 2} or 10 frames a second; "
        + $"or raise the gate to {Math.Ceiling(4e6 * hum.Amplitude):0}.";
}
