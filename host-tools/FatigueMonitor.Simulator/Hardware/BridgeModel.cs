using FatigueMonitor.Analysis.Jobs;

namespace FatigueMonitor.Simulator.Hardware;

/// <summary>A bridge with its leads, worked out from its resistances.</summary>
public sealed class BridgeModel
{
    public BridgeType Type { get; set; }

    public double GaugeOhms { get; set; } = 350;

    public double GaugeFactor { get; set; } = 2;

    public double PoissonRatio { get; set; } = 0.3;

    /// <summary>The first gauge's strain for each that is played: ½ in a torque bridge.</summary>
    public double Share { get; set; } = 1;

    /// <summary>A full bridge's second pair lies on the other side of a bent shaft.</summary>
    public bool IsBent { get; set; }

    public double LeadOhms { get; set; }

    public double ShuntOhms { get; set; } = 174_000;

    /// <summary>
    /// Ohms added to the first gauge, for an imbalance or a broken wire; or, down to minus its own resistance, for a
    /// short.
    /// </summary>
    public double ExtraOhms { get; set; }

    /// <summary>The converter's gain error, as a factor.</summary>
    public double Gain { get; set; } = 1;

    /// <summary>The output as a ratio of the excitation.</summary>
    public double Output(double microstrain, bool isShunted)
    {
        double change = GaugeFactor * Share * microstrain * 1e-6;
        double beside = Type switch
        {
            BridgeType.Quarter => 0,
            BridgeType.Half or BridgeType.Full => -change,
            _ => -PoissonRatio * change,
        };
        double first = Ohms(change) + ExtraOhms;
        double second = Ohms(beside);
        if (Type is not (BridgeType.Full or BridgeType.FullPoisson))
            return Gain * (Sensed(first + LeadOhms, second + LeadOhms, isShunted) - 0.5);

        bool isMirrored = IsBent && Type == BridgeType.FullPoisson;
        var (lower, upper) = isMirrored ? (Ohms(-change), Ohms(-beside)) : (second, Ohms(change));
        double whole = Parallel(first + second, lower + upper);
        double supplied = whole / (whole + (2 * LeadOhms));
        double unshunted = supplied * ((first / (first + second)) - (lower / (lower + upper)));

        // The shunt's current loads the sense lead and the first pair. In the supply leads it moves both sides alike.
        double source = Parallel(first, second) + LeadOhms;
        return Gain * (unshunted - (isShunted ? source / 2 / (ShuntOhms + source + (LeadOhms / 2)) : 0));
    }

    private static double Parallel(double one, double other) => one * other / (one + other);

    private double Ohms(double change) => GaugeOhms * (1 + change);

    /// <summary>The shunt is on the board, at the far end of the sense lead.</summary>
    private double Sensed(double lower, double upper, bool isShunted)
    {
        if (!isShunted)
            return lower / (lower + upper);

        double branch = ShuntOhms + LeadOhms;
        double shunted = Parallel(lower, branch);
        return shunted / (shunted + upper) * ShuntOhms / branch;
    }
}
