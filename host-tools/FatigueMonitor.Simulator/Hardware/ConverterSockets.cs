using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Simulator.Hardware;

/// <summary>A board's SPI bus, with either kind of converter fitted behind its three chip selects.</summary>
public sealed class ConverterSockets : ISpiBus
{
    public FrontEnd Fitted { get; set; }

    public IReadOnlyList<Ad4130Model> Ad4130s { get; } = [new(), new(), new()];

    public IReadOnlyList<Ads1220Model> Ads1220s { get; } = [new(), new(), new()];

    private int Mode { get; set; }

    public ISpiDevice[] Devices() => [.. Enumerable.Range(0, Ad4130s.Count).Select(place => new Socket(this, place))];

    public void Use(int mode, int hertz)
    {
        Mode = mode;
        foreach (var chip in Ads1220s)
            chip.BusMode = mode;
    }

    public void Wait(int milliseconds)
    {
        foreach (var (one, other) in Ad4130s.Zip(Ads1220s))
        {
            one.Wait(milliseconds);
            other.Wait(milliseconds);
        }
    }

    private sealed class Socket(ConverterSockets bus, int place) : ISpiDevice
    {
        private const int ModeOfAd4130 = 3;

        public void Transfer(byte[] sent, byte[] received, int length)
        {
            if (bus.Fitted == FrontEnd.Ads1220)
                bus.Ads1220s[place].Transfer(sent, received, length);
            else if (bus.Mode == ModeOfAd4130)
                bus.Ad4130s[place].Transfer(sent, received, length);
            else
                Array.Clear(received, 0, length);
        }
    }
}
