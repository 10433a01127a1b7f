namespace FatigueMonitor.Device.Ports;

/// <summary>Whole named files. Nothing is assumed to be atomic, and either call may throw.</summary>
public interface IStorage
{
    /// <summary>Reads as much of the file as fits and gives that length, or −1 if there is no such file.</summary>
    int Read(string name, byte[] buffer);

    /// <summary>Replaces the file, and returns once it would survive a power cut.</summary>
    void Write(string name, byte[] buffer, int length);
}
