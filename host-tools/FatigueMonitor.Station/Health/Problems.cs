using System.Collections.Concurrent;

namespace FatigueMonitor.Station.Health;

/// <summary>The problems that the station's parts have met, until each has had a success.</summary>
internal sealed class Problems
{
    private readonly ConcurrentDictionary<string, Problem> _bySource = [];

    public IEnumerable<Problem> All =>
        _bySource.OrderBy(one => one.Key, StringComparer.Ordinal).Select(one => one.Value);

    public void Set(string subject, string text) => Set(subject, new Problem(subject, text));

    public void Set(string source, Problem problem) => _bySource[source] = problem;

    public void Clear(string source) => _bySource.TryRemove(source, out _);
}
