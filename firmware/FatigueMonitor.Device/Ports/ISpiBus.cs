namespace FatigueMonitor.Device.Ports;

/// <summary>The bus of all the converters, whose timing depends on their kind.</summary>
public interface ISpiBus
{
    /// <summary>Called before the first transfer, and again whenever the setup changes the converters.</summary>
    void Use(int mode, int hertz);
}
