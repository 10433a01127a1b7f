using System;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Converter;

/// <summary>One AD4130-8, reading one bridge against its own excitation into its FIFO.</summary>
internal sealed class Ad4130
{
    public const int FifoDepth = 256,
        MostInBurst = 150,
        BurstHeader = 2,
        ResetMilliseconds = 5;

    /// <summary>
    /// The fastest that the chip takes. The shorter a burst, the less often a conversion ends during one and is lost.
    /// </summary>
    public const int SpiHertz = 5_000_000;

    public const int SpiMode = 3;

    // FIFO_STATUS.
    public const int Empty = 1,
        WatermarkReached = 1 << 1,
        Overrun = 1 << 2,
        ReadError = 1 << 5,
        WriteError = 1 << 6;

    private const int ReadFlag = 0x40,
        Identity = 0x04;

    // ADC_CONTROL: bipolar, chip select in use; mode in bits 5:2, clock in bits 1:0.
    private const int Control = (1 << 14) | (1 << 9),
        IdleMode = 4 << 2,
        ClockOut = 1,
        ClockIn = 2;

    // ERROR and ERROR_EN: reference missing or out of range. ADC_ERR is left off, since an open gauge would set it too.
    private const int Errors = (1 << 9) | (1 << 8);

    // CHANNEL_0: enabled, setup 0, AIN2 against AIN3.
    private const int Channel = (1 << 23) | (2 << 13) | (3 << 8);

    // CONFIG_0: REFIN1, gain 2^5.
    // The reference is the supply itself, which leaves its buffers no headroom, so they are off.
    private const int Config = 5 << 1;

    // FILTER_0: sinc3, with FS in bits 10:0.
    // FIFO_CONTROL: stream mode with no header or status, the watermark in bits 7:0.
    private const int Sinc3 = 2 << 12,
        StreamMode = 2 << 16;

    private readonly ISpiDevice _spi;
    private readonly byte[] _sent,
        _received;

    /// <summary>The converters share their two buffers.</summary>
    public Ad4130(ISpiDevice spi, byte[] sent, byte[] received)
    {
        _spi = spi;
        _sent = sent;
        _received = received;
    }

    public bool HasError => (Read(Register.Error, 2) & Errors) != 0;

    /// <summary>Wait <see cref="ResetMilliseconds"/> after this.</summary>
    public void Reset()
    {
        for (int i = 0; i < 8; i++)
            _sent[i] = 0xFF;

        _spi.Transfer(_sent, _received, 8);
        Array.Clear(_sent, 0, 8);
    }

    /// <summary>Checks the chip's identity and sets it converting, reading every register back.</summary>
    public bool TryConfigure(bool drivesClock, int rateDivisor, int watermark)
    {
        int control = Control | (drivesClock ? ClockOut : ClockIn);
        return Read(Register.Id, 1) == Identity
            && TryWrite(Register.AdcControl, 2, control | IdleMode)
            && TryWrite(Register.ErrorEnable, 2, Errors)
            && TryWrite(Register.Config0, 2, Config)
            && TryWrite(Register.Filter0, 3, Sinc3 | rateDivisor)
            && TryWrite(Register.Channel0, 3, Channel)
            && TryWrite(Register.FifoControl, 3, StreamMode | watermark)
            && TryWrite(Register.AdcControl, 2, control);
    }

    public int ReadFifoStatus()
    {
        _sent[0] = ReadFlag | (int)Register.FifoStatus;
        _spi.Transfer(_sent, _received, 2);
        return _received[1];
    }

    /// <summary>
    /// How many samples of a burst that ran past the FIFO's end were real. The chip sends zeros for the rest.
    /// </summary>
    public int CountSamples(int asked)
    {
        byte[] bytes = _received;
        int at = BurstHeader + (3 * (asked - 1));
        while (at >= BurstHeader && bytes[at] == 0)
            at -= 3;

        return (at + 3 - BurstHeader) / 3;
    }

    /// <summary>Leaves three bytes a sample in the receive buffer, after <see cref="BurstHeader"/>.</summary>
    public void ReadBurst(int samples)
    {
        _sent[0] = ReadFlag | (int)Register.FifoData;
        _sent[1] = (byte)samples;
        _spi.Transfer(_sent, _received, BurstHeader + (3 * samples));
        _sent[1] = 0;
    }

    private int Read(Register register, int length)
    {
        _sent[0] = (byte)(ReadFlag | (int)register);
        _spi.Transfer(_sent, _received, 1 + length);
        int value = 0;
        for (int i = 1; i <= length; i++)
            value = (value << 8) | _received[i];

        return value;
    }

    private bool TryWrite(Register register, int length, int value)
    {
        _sent[0] = (byte)register;
        for (int i = 1; i <= length; i++)
            _sent[i] = (byte)(value >> (8 * (length - i)));

        _spi.Transfer(_sent, _received, 1 + length);
        Array.Clear(_sent, 0, 1 + length);
        return Read(register, length) == value;
    }
}
