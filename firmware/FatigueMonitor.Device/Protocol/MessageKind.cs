namespace FatigueMonitor.Device.Protocol;

/// <summary>In the order in which a link sends what is waiting.</summary>
public enum MessageKind
{
    Reply,
    Frames,
    Detail,
    Report,
    Codes,

    /// <summary>The strains around an event, which only a host sends.</summary>
    Trace,
}
