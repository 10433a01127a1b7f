namespace FatigueMonitor.Station.Watching;

/// <summary>The driving damage, with and without open ranges, at a running time.</summary>
public sealed record DamageSample(double Seconds, double Total, double Closed);
