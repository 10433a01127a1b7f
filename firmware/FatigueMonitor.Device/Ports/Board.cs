using System;
using FatigueMonitor.Device.Links;

namespace FatigueMonitor.Device.Ports;

/// <summary>Everything that the monitor needs from the hardware, real or virtual.</summary>
public sealed class Board
{
    public Board(IClock clock, IStorage storage, IPins pins, ISpiDevice[] converters, Link[] links, Random random)
    {
        Clock = clock;
        Storage = storage;
        Pins = pins;
        Converters = converters;
        Links = links;
        Random = random;
    }

    public IClock Clock { get; }

    public IStorage Storage { get; }

    public IPins Pins { get; }

    /// <summary>One for each gauge. Of AD4130-8s, the first drives the clock of the others.</summary>
    public ISpiDevice[] Converters { get; }

    /// <summary>Null if the converters' bus needs no setting up.</summary>
    public ISpiBus? Bus { get; set; }

    /// <summary>Null if the board cannot check its gauges.</summary>
    public INoiseMeter? NoiseMeter { get; set; }

    public Link[] Links { get; }

    /// <summary>For ledger ids.</summary>
    public Random Random { get; }

    /// <summary>
    /// An AD4130-8's readings have been through its filter, whose loss of amplitude must be made up.
    /// </summary>
    public bool HasSinc3Filter { get; set; }

    /// <summary>
    /// The clock and the converters run on while the firmware does, so it can wait for a conversion to end.
    /// </summary>
    public bool RunsInRealTime { get; set; }

    /// <summary>
    /// A thread of its own calls <see cref="MonitorLoop.Sample"/>. Without one, long work misses frames.
    /// </summary>
    public bool HasSamplingThread { get; set; }

    /// <summary>The strains are made up, and every report says so.</summary>
    public bool IsSynthetic { get; set; }
}
