using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings;

/// <summary>What a command wants from a recording.</summary>
/// <param name="Path">The file, or "-" for standard input.</param>
/// <param name="Channels">How many columns it needs.</param>
public sealed record RecordingRequest(string Path, int Channels)
{
    /// <summary>
    /// Names or numbers from 1. Without them, the columns that are not time must be exactly as many as are needed.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>As the user typed it. Without it, the file's own unit holds, and failing that microstrain.</summary>
    public string? Unit { get; init; }

    /// <summary>Leaves the values in the file's own unit, whatever that is.</summary>
    public bool KeepsUnit { get; init; }

    /// <summary>
    /// Stresses are welcome too, in place of the strains or as three more columns. Otherwise they are refused.
    /// </summary>
    public bool AllowsStress { get; init; }

    /// <summary>In a file with no strains, one column of stress or three may stand in for them.</summary>
    public bool TakesStressAlone { get; init; }

    /// <summary>Frames a second, whatever the file says.</summary>
    public double? Rate { get; init; }

    /// <summary>Frames a second, if the file does not say.</summary>
    public double? FallbackRate { get; init; }

    /// <summary>By the name or number of their column.</summary>
    public IReadOnlyDictionary<string, ChannelSettings>? ChannelSettings { get; init; }

    /// <summary>Of the columns of strain, in their order.</summary>
    internal IReadOnlyList<GaugeUse> Uses { get; init; } = [];

    /// <summary>A copy of standard input, for work that reads it several times.</summary>
    internal Stream? Copy { get; init; }

    public int Repeat { get; init; } = 1;
}
