namespace FatigueMonitor.Links.Boards;

/// <summary>What a check makes of a gauge, from best to worst.</summary>
public enum CheckVerdict
{
    Good,

    /// <summary>It can be used, but something should be looked at.</summary>
    Doubtful,

    /// <summary>Its readings cannot be trusted.</summary>
    Bad,
}
