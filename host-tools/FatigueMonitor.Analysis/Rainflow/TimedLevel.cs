namespace FatigueMonitor.Analysis.Rainflow;

/// <summary>A turning point, and when the signal first reached it.</summary>
public readonly record struct TimedLevel(double Level, double Seconds);
