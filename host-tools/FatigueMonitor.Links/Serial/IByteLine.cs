namespace FatigueMonitor.Links.Serial;

/// <summary>A serial port, or another program's share of one.</summary>
internal interface IByteLine : IDisposable
{
    /// <summary>Waits a moment for bytes, and gives 0 if none came.</summary>
    int ReadOrWait(byte[] buffer);

    void Write(byte[] buffer, int length);
}
