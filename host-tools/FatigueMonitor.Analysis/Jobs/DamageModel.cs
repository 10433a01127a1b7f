namespace FatigueMonitor.Analysis.Jobs;

/// <summary>The damage figures that a device keeps, numbered as in its setup.</summary>
public enum DamageModel
{
    Hull,
    Itoh,
}
