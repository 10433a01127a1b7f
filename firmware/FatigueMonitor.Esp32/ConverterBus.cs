using System;
using System.Device.Spi;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Esp32;

/// <summary>The converters' chip selects. Each is opened once the setup has said which mode its chip needs.</summary>
internal sealed class ConverterBus : ISpiBus
{
    private const int BusNumber = 1;

    public ISpiDevice[] Converters { get; } =
        { new Socket(Pin.Select1), new Socket(Pin.Select2), new Socket(Pin.Select3) };

    public void Use(int mode, int hertz)
    {
        foreach (ISpiDevice converter in Converters)
            ((Socket)converter).Open((SpiMode)mode, hertz);
    }

    private sealed class Socket : ISpiDevice
    {
        private readonly int _selectPin;
        private SpiDevice? _spi;

        public Socket(int selectPin) => _selectPin = selectPin;

        public void Open(SpiMode mode, int hertz)
        {
            _spi?.Dispose();
            _spi = SpiDevice.Create(
                new SpiConnectionSettings(BusNumber, _selectPin) { Mode = mode, ClockFrequency = hertz }
            );
        }

        public void Transfer(byte[] sent, byte[] received, int length) =>
            _spi!.TransferFullDuplex(new SpanByte(sent, 0, length), new SpanByte(received, 0, length));
    }
}
