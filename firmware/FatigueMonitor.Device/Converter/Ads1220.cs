using System;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Converter;

/// <summary>One ADS1220, reading one bridge against its own excitation, a conversion at a time.</summary>
internal sealed class Ads1220
{
    public const int SpiMode = 1,
        ResetMilliseconds = 1;

    /// <summary>Slow enough for loose wires.</summary>
    public const int SpiHertz = 1_000_000;

    /// <summary>50 at 20 samples a second, and room for a slow oscillator.</summary>
    public const int ConversionMilliseconds = 60;

    private const int Registers = 4;

    // AIN0 against AIN1 at gain 32. Single shots at 20 a second. REFP0 and REFN0, with 50 and 60 Hz rejected.
    private const byte Input = 0x0A,
        Timing = 0x00,
        Reference = 0x50,
        Currents = 0x00;

    private static readonly byte[] ResetCommand =  { 0x06 },
        StartCommand =  { 0x08 },
        ReadDataCommand =  { 0x10, 0, 0, 0 };

    private static readonly byte[] ReadRegistersCommand =  { 0x20 | (Registers - 1), 0, 0, 0, 0 },
        WriteRegistersCommand =  { 0x40 | (Registers - 1), Input, Timing, Reference, Currents };

    private readonly ISpiDevice _spi;
    private readonly byte[] _received = new byte[1 + Registers];

    public Ads1220(ISpiDevice spi) => _spi = spi;

    /// <summary>Wait <see cref="ResetMilliseconds"/> after this.</summary>
    public void Reset() => Send(ResetCommand);

    public bool TryConfigure()
    {
        Send(WriteRegistersCommand);
        return IsConfigured();
    }

    /// <summary>
    /// After a dip in its supply it would go on at a gain of 1, and the load would seem to have gone.
    /// </summary>
    public bool IsConfigured()
    {
        Send(ReadRegistersCommand);
        byte[] read = _received;
        return read[1] == Input && read[2] == Timing && read[3] == Reference && read[4] == Currents;
    }

    /// <summary>A conversion that is under way begins again.</summary>
    public void Start() => _spi.Transfer(StartCommand, _received, 1);

    /// <summary>
    /// Copies out the last result, turned from two's complement to offset binary.
    /// </summary>
    public void ReadResult(byte[] codes, int at)
    {
        Send(ReadDataCommand);
        _received[1] ^= 0x80;
        Array.Copy(_received, 1, codes, at, Backlog.BytesInCode);
    }

    private void Send(byte[] command) => _spi.Transfer(command, _received, command.Length);
}
