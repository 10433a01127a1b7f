namespace FatigueMonitor.Device.Ports;

/// <summary>Called on the link's own thread, so writing may block. Either call may throw.</summary>
public interface ISerialPort
{
    /// <summary>Gives what has arrived, without waiting.</summary>
    int Read(byte[] buffer);

    void Write(byte[] buffer, int length);
}
