namespace FatigueMonitor.Links.Boards;

/// <summary>One gauge in a board's reply to the check command. Strains are absolute.</summary>
public sealed record GaugeReading
{
    /// <summary>From 1.</summary>
    public int Channel { get; init; }

    /// <summary>"ok", or the name of its fault.</summary>
    public required string State { get; init; }

    /// <summary>Whether the offset is small enough to be zeroed.</summary>
    public bool Balanced { get; init; }

    /// <summary>The step that the shunt made, as a share of what it should.</summary>
    public double Shunt { get; init; }

    /// <summary>The most that one of the engine's axes moves for each strain on this gauge.</summary>
    public double Weight { get; init; }

    /// <summary>From the bridge's balance.</summary>
    public double Offset { get; init; }

    /// <summary>From the stored zero.</summary>
    public double Reading { get; init; }

    /// <summary>A standard deviation.</summary>
    public double Noise { get; init; }

    /// <summary>An amplitude. Null at a rate where hum cannot be told from a slow load.</summary>
    public double? Hum { get; init; }

    public int HumHertz { get; init; }
}
