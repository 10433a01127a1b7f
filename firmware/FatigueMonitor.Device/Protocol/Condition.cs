namespace FatigueMonitor.Device.Protocol;

/// <summary>What a report says about the board that the ledger does not keep.</summary>
internal sealed class Condition
{
    public int LoadPercent;
    public bool IsStorageFailing, IsStreaming;
}
