namespace FatigueMonitor.Analysis.Rainflow;

/// <summary>Takes cycles as they are found. A readonly struct is called without any overhead.</summary>
public interface ICycleSink
{
    /// <param name="start">The level at which the cycle begins.</param>
    /// <param name="turn">The level at which it turns.</param>
    /// <param name="count">1 for a closed cycle, 0.5 for a range of the residue.</param>
    void Add(double start, double turn, double count);
}
