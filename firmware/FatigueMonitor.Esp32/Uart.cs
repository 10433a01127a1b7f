using System.IO.Ports;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Esp32;

/// <summary>COM2, since the debugger holds COM1.</summary>
internal sealed class Uart : ISerialPort
{
    private const int BytesInWrite = 128;

    private readonly SerialPort _port = new("COM2", 115_200) { ReadTimeout = 100, WriteTimeout = 2000 };

    public Uart() => _port.Open();

    public int Read(byte[] buffer)
    {
        int waiting = _port.BytesToRead;
        return waiting == 0 ? 0 : _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
    }

    /// <summary>In parts that fit the driver's buffer, so that no call holds up the other threads for long.</summary>
    public void Write(byte[] buffer, int length)
    {
        for (int at = 0; at < length; at += BytesInWrite)
            _port.Write(buffer, at, length - at < BytesInWrite ? length - at : BytesInWrite);
    }
}
