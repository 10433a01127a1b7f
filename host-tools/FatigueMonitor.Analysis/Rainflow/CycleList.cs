namespace FatigueMonitor.Analysis.Rainflow;

/// <summary>Keeps every cycle, in the order found.</summary>
public sealed class CycleList : ICycleSink
{
    private readonly List<Cycle> _cycles = [];

    public IReadOnlyList<Cycle> Cycles => _cycles;

    public void Add(double start, double turn, double count) => _cycles.Add(Cycle.Between(start, turn, count));
}
