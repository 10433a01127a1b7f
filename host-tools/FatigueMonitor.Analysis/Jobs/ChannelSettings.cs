namespace FatigueMonitor.Analysis.Jobs;

/// <summary>How one column of a recording is to be read.</summary>
public sealed record ChannelSettings
{
    /// <summary>In place of the file's, for results and for the check that it suits the column's role.</summary>
    public string? Name { get; init; }

    /// <summary>A value is multiplied by this, and then has the offset added.</summary>
    public double? Scale { get; init; }

    public double? Offset { get; init; }

    /// <summary>Of the value after that.</summary>
    public string? Unit { get; init; }

    /// <summary>For a unit of mV/V.</summary>
    public BridgeType? Bridge { get; init; }

    /// <summary>For a unit of mV/V.</summary>
    public double? GaugeFactor { get; init; }
}
