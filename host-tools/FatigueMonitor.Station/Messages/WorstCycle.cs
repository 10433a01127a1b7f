namespace FatigueMonitor.Station.Messages;

/// <summary>The loop with the shortest hull life. A life of null is infinite.</summary>
public sealed record WorstCycle(double GammaDev, double FNp, double? Life);
