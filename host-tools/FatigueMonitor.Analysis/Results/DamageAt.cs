namespace FatigueMonitor.Analysis.Results;

/// <summary>The governing damage so many seconds into a recording, without any prior damage.</summary>
public sealed record DamageAt(double Seconds, double Damage);
