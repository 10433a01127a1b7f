using System;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Conformance;

/// <summary>
/// The least that the driver takes for a converter, in code that the interpreter can run.
/// It plays one gauge over and over.
/// </summary>
public sealed class PlainConverter : ISpiDevice
{
    private readonly int[] _frames,
        _registers = new int[64];
    private readonly int _gauge;
    private int _next,
        _flags;
    private bool _losesOne;

    public PlainConverter(int[] frames, int gauge)
    {
        _frames = frames;
        _gauge = gauge;
        _registers[(int)Register.Id] = 4;
    }

    /// <summary>Samples in its FIFO.</summary>
    public int Waiting { get; set; }

    public bool IsAtRest { get; set; }

    /// <summary>The last of the conversions waiting ends during the next burst.</summary>
    public void LoseConversion()
    {
        Waiting--;
        _losesOne = true;
    }

    public void Transfer(byte[] sent, byte[] received, int length)
    {
        // A command for the other converter.
        if (length == 1)
            return;

        int register = sent[0] & 0x3F;
        if (register == (int)Register.FifoData)
        {
            // 8.4 codes make a count at a gauge factor of 2.
            int at = 2;
            for (; at < length && Waiting > 0; at += 3, Waiting--, _next = (_next + Engine.Gauges) % _frames.Length)
                Write(received, at, 3, 0x800000 + (at & 1) + (IsAtRest ? 5000 : _frames[_next + _gauge] * 537 / 64));

            _flags |= at < length ? Ad4130.ReadError : 0;
            _flags |= _losesOne ? Ad4130.WriteError : 0;
            _next = _losesOne ? (_next + Engine.Gauges) % _frames.Length : _next;
            _losesOne = false;
            Array.Clear(received, at, length - at);
        }
        else if (register == (int)Register.FifoStatus)
        {
            received[1] = (byte)(_flags | (Waiting > 0 ? Ad4130.WatermarkReached : Ad4130.Empty));
            _flags = 0;
        }
        else if ((sent[0] & 0x40) != 0)
        {
            Write(received, 1, length - 1, _registers[register]);
        }
        else
        {
            _registers[register] = (sent[1] << 8) | sent[2];
            _registers[register] = length == 4 ? (_registers[register] << 8) | sent[3] : _registers[register];
        }
    }

    private static void Write(byte[] bytes, int at, int length, int value)
    {
        for (int i = at + length - 1; i >= at; i--, value >>= 8)
            bytes[i] = (byte)value;
    }
}
