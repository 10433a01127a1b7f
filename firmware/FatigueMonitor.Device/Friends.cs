using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("FatigueMonitor.Benchmarks")]
[assembly: InternalsVisibleTo("FatigueMonitor.Conformance")]
[assembly: InternalsVisibleTo("FatigueMonitor.Tests")]
