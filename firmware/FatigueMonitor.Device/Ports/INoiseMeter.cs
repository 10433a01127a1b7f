namespace FatigueMonitor.Device.Ports;

/// <summary>The floating-point part of a gauge check, which a board does with its own mathematics library.</summary>
public interface INoiseMeter
{
    /// <summary>Parts the readings of a gauge at rest into mains hum and noise.</summary>
    /// <param name="codes">At equal intervals.</param>
    /// <param name="rateMillihertz">Their rate.</param>
    Noise Measure(int[] codes, int rateMillihertz);
}
