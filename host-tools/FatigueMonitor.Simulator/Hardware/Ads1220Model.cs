using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Simulator.Hardware;

/// <summary>
/// The ADS1220 as its SPI bus sees it, in single-shot mode. It holds one result until the next has ended.
/// </summary>
public sealed class Ads1220Model : ISpiDevice
{
    private const int FullScale = 1 << 23;
    private const int Mode = 1;
    private const double SupplyVolts = 3.3;
    private const double InternalReferenceVolts = 2.048;

    private static readonly int[] SamplesASecond = [20, 45, 90, 175, 330, 600, 1000, 1000];

    private readonly byte[] _registers = new byte[4];
    private bool _isWaking;
    private int _result;
    private int _dither;

    /// <summary>What the bus reads while the chip is absent or dead: 0x00 or 0xFF.</summary>
    public byte? DeadBusLevel { get; set; }

    /// <summary>It repeats its last code.</summary>
    public bool IsStuck { get; set; }

    /// <summary>In any mode but its own, it makes no sense of the bus.</summary>
    public int BusMode { get; set; }

    public bool IsConverting { get; private set; }

    /// <summary>How many conversions have been started.</summary>
    public long Starts { get; private set; }

    public double ConversionSeconds => 1.0 / SamplesASecond[_registers[1] >> 5];

    public bool RejectsMains => _registers[1] >> 5 == 0 && ((_registers[2] >> 4) & 3) == 1;

    public void PowerOn()
    {
        Array.Clear(_registers);
        IsConverting = false;
        _result = 0;
    }

    public void Wait(int milliseconds) => _isWaking &= milliseconds == 0;

    /// <summary>Ends the conversion that is under way, of a bridge's output as a ratio of its excitation.</summary>
    public void Convert(double ratio)
    {
        if (!IsConverting)
            return;

        IsConverting = false;
        _dither ^= 1;
        int gain = 1 << ((_registers[0] >> 1) & 7);
        double input = _registers[0] >> 4 == 0 ? ratio * SupplyVolts : 0;
        double reference = _registers[2] >> 6 == 0 ? InternalReferenceVolts : SupplyVolts;
        double code = Math.Floor(input / reference * gain * FullScale) + _dither;
        _result = IsStuck ? _result : (int)Math.Clamp(code, -FullScale, FullScale - 1);
    }

    public void Transfer(byte[] sent, byte[] received, int length)
    {
        received.AsSpan(0, length).Fill(DeadBusLevel ?? 0);
        if (DeadBusLevel is not null || _isWaking || BusMode != Mode)
            return;

        switch (sent[0])
        {
            case 0x06 or 0x07:
                PowerOn();
                _isWaking = true;
                break;
            case 0x08 or 0x09:
                IsConverting = true;
                Starts++;
                break;
            case >= 0x10 and < 0x20:
                for (int i = 1; i < Math.Min(length, 4); i++)
                    received[i] = (byte)(_result >> (8 * (3 - i)));

                break;
            case >= 0x20 and < 0x30:
                Addressed(sent[0], length).CopyTo(received.AsSpan(1));
                break;
            case >= 0x40 and < 0x50:
                sent.AsSpan(1, length - 1).CopyTo(Addressed(sent[0], length));
                break;
        }
    }

    /// <summary>The command holds the first register, and their number less one.</summary>
    private Span<byte> Addressed(byte command, int length) =>
        length == 2 + (command & 3)
            ? _registers.AsSpan((command >> 2) & 3, length - 1)
            : throw new InvalidOperationException($"The command {command:X2} came with {length - 1} bytes.");
}
