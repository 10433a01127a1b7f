namespace FatigueMonitor.Device.Ports;

public interface IPins
{
    /// <summary>Holds all converters still. They start together when released.</summary>
    void HoldConverters(bool hold);

    /// <summary>Switches the calibration resistors across the gauges.</summary>
    void ConnectShunts(bool connect);

    /// <summary>The trip output. It must rest at "not permitted", so that a dead board stops the rig too.</summary>
    void PermitRunning(bool permit);

    void FeedWatchdog();
}
