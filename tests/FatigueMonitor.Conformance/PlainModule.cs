using System;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Conformance;

/// <summary>The least that the driver takes for an ADS1220. It plays one gauge over and over.</summary>
internal sealed class PlainModule : ISpiDevice
{
    private readonly int[] _frames;
    private readonly byte[] _registers = new byte[4];
    private int _next;

    public PlainModule(int[] frames, int gauge)
    {
        _frames = frames;
        _next = gauge;
    }

    public void Transfer(byte[] sent, byte[] received, int length)
    {
        switch (sent[0] >> 4)
        {
            case 1:
                int code = 9 * _frames[_next = (_next + Engine.Gauges) % _frames.Length];
                for (int i = 3; i > 0; i--, code >>= 8)
                    received[i] = (byte)code;

                break;
            case 2:
                Array.Copy(_registers, 0, received, 1, _registers.Length);
                break;
            case 4:
                Array.Copy(sent, 1, _registers, 0, _registers.Length);
                break;
        }
    }
}
