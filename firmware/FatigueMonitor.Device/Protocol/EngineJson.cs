using FatigueMonitor.Core;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Device.Protocol;

/// <summary>Lets the host print an engine of its own with the code that prints a device's, so that the two agree to the digit.</summary>
public static class EngineJson
{
    /// <summary>One entry of "points", with its totals and its detail, as UTF-8.</summary>
    public static byte[] Point(Engine engine, int gauges)
    {
        var json = new JsonWriter(new byte[Record.LongestLength + MessageWriter.LongestReport]);
        PointWriter.WriteTotals(json.Raw('{'), engine);
        PointWriter.WriteDetail(json.Raw(','), engine, gauges);
        return json.Raw('}').ToArray();
    }
}
