using FatigueMonitor.Device.Links;

namespace FatigueMonitor.Live;

/// <summary>What a live device is called, and where it keeps and sends its totals.</summary>
public sealed record LiveOptions(string Id)
{
    /// <summary>Without one, the ledger lasts only as long as the device.</summary>
    public string? StateFolder { get; init; }

    /// <summary>For a new ledger, in place of a random one.</summary>
    public string? LedgerId { get; init; }

    public NetworkSettings? Broker { get; init; }

    /// <summary>To report on, as a board does.</summary>
    public string? SerialPort { get; init; }

    /// <summary>Whether a reset or a rearm is taken over MQTT.</summary>
    public bool AllowsRemoteChanges { get; init; }

    /// <summary>Clears a trip that the stored ledger holds.</summary>
    public bool Rearms { get; init; }

    public bool IsSynthetic { get; init; }

    /// <summary>Counting ends at a trip.</summary>
    public bool StopsOnTrip { get; init; }

    /// <summary>For the system's shell to run at a trip.</summary>
    public string? TripCommand { get; init; }
}
