namespace FatigueMonitor.Device.Acquisition;

/// <summary>The values of <see cref="Ledgers.Setting.Bridge"/>: which arms are strained.</summary>
internal enum BridgeKind
{
    /// <summary>One gauge, with a resistor or a dummy gauge beside it.</summary>
    Quarter,

    /// <summary>Two with opposite strains.</summary>
    Half,
    Full,

    /// <summary>One along the stress and one across it.</summary>
    HalfPoisson,
    FullPoisson,

    /// <summary>A shaft's bridge that is not there. It reads no strain and has no faults.</summary>
    Unused,
}
