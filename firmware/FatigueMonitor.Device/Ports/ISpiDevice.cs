namespace FatigueMonitor.Device.Ports;

public interface ISpiDevice
{
    /// <summary>Sends and receives so many bytes at once, under one chip select.</summary>
    void Transfer(byte[] sent, byte[] received, int length);
}
