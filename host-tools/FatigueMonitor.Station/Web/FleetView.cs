namespace FatigueMonitor.Station.Web;

/// <summary>
/// The most urgent devices, how many there are in all, how many more ids fit, and what is wrong with the station
/// itself.
/// </summary>
internal sealed record FleetView<T>(
    long Total,
    long PlacesLeft,
    long ActiveAlarms,
    IEnumerable<string> Problems,
    IEnumerable<T> Devices
);
