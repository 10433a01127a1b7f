using System;
using System.Device.Spi;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Esp32;

internal sealed class ConverterSpi : ISpiDevice
{
    private readonly SpiDevice _spi;

    /// <summary>The chip takes 5 MHz. A burst is short, so a slower clock costs nothing and suits loose wiring.</summary>
    public ConverterSpi(int selectPin) => _spi = SpiDevice.Create(new SpiConnectionSettings(1, selectPin) { Mode = SpiMode.Mode3, ClockFrequency = 2_000_000 });

    public void Transfer(byte[] sent, byte[] received, int length) => _spi.TransferFullDuplex(new SpanByte(sent, 0, length), new SpanByte(received, 0, length));
}
