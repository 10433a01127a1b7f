namespace FatigueMonitor.Analysis.Jobs;

/// <summary>Which arms of a Wheatstone bridge are strained.</summary>
public enum BridgeType
{
    /// <summary>One gauge.</summary>
    Quarter,

    /// <summary>Two with opposite strains: on opposite sides of a bent shaft, or at ±45° on a twisted one.</summary>
    Half,

    /// <summary>Two such pairs.</summary>
    Full,

    /// <summary>One along the stress and one across it.</summary>
    HalfPoisson,

    /// <summary>Two such pairs.</summary>
    FullPoisson,
}
