using FatigueMonitor.Links.Messages;

namespace FatigueMonitor.Simulator.Demo;

/// <summary>Hears a demo part's made-up past, in the order of time.</summary>
public interface IPastListener
{
    void Take(DateTimeOffset time, DeviceMessage message);

    /// <summary>Names the present run, and with a crack ends it.</summary>
    void LabelRun(string id, string name, bool hasCracked);
}
