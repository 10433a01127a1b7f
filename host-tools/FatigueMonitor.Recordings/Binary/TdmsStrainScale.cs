namespace FatigueMonitor.Recordings.Binary;

/// <summary>NI's strain scale, from a bridge's volts to absolute strain. Tension lowers the voltage.</summary>
internal static class TdmsStrainScale
{
    private const double FullBridgeI = 10183,
        FullBridgeII = 10184,
        FullBridgeIII = 10185,
        HalfBridgeI = 10188,
        HalfBridgeII = 10189,
        QuarterBridgeI = 10271,
        QuarterBridgeII = 10272;

    /// <param name="number">Gives a property by the end of its name.</param>
    /// <param name="refusal">Makes the error for a cause.</param>
    public static Func<double, double> Of(Func<string, double> number, Func<string, Exception> refusal)
    {
        double NonZero(string name) => number(name) is not 0 and var value ? value : throw refusal($"has 0 as {name}");
        double Poisson() => number("Poisson_Ratio");
        double Leads() => number("Lead_Wire_Resistance") is not 0 and var ohms ? ohms / NonZero("Gage_Resistance") : 0;

        // Each bridge gives strain × gauge factor = -ratio / (slope + bend × ratio). Full ones sense past their leads.
        var (slope, bend, leads) = number("Configuration") switch
        {
            FullBridgeI => (1.0, 0.0, 0.0),
            FullBridgeII => ((1 + Poisson()) / 2, 0, 0),
            FullBridgeIII => ((1 + Poisson()) / 2, (1 - Poisson()) / 2, 0),
            HalfBridgeI => ((1 + Poisson()) / 4, (1 - Poisson()) / 2, Leads()),
            HalfBridgeII => (0.5, 0, Leads()),
            QuarterBridgeI or QuarterBridgeII => (0.25, 0.5, Leads()),
            var other => throw refusal($"has the unknown bridge configuration {other}"),
        };
        double gain = NonZero("Bridge_Shunt_Calibration_Gain_Adjustment") * (1 + leads) / NonZero("Gage_Factor");
        double initial = number("Initial_Bridge_Voltage");
        double excitation = NonZero("Voltage_Excitation");
        return volts =>
        {
            double ratio = (volts - initial) / excitation;
            return -gain * ratio / (slope + (bend * ratio));
        };
    }
}
