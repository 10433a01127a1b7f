namespace FatigueMonitor.Device.Ports;

/// <summary>What is in the readings of a gauge at rest, in the converter's codes.</summary>
public sealed class Noise
{
    /// <summary>The standard deviation of all but the hum.</summary>
    public int Deviation { get; set; }

    /// <summary>The hum's amplitude, or 0 if none stands out from the noise.</summary>
    public int Hum { get; set; }

    /// <summary>50 or 60, or 0 with no hum.</summary>
    public int HumHertz { get; set; }

    /// <summary>At some rates, hum is folded on to the slow load and cannot be told from it.</summary>
    public bool CanShowHum { get; set; }
}
