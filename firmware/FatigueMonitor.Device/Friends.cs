using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("FatigueMonitor.Analysis")]
[assembly: InternalsVisibleTo("FatigueMonitor.Benchmarks")]
[assembly: InternalsVisibleTo("FatigueMonitor.Conformance")]
[assembly: InternalsVisibleTo("FatigueMonitor.Links")]
[assembly: InternalsVisibleTo("FatigueMonitor.Live")]
[assembly: InternalsVisibleTo("FatigueMonitor.Reports")]
[assembly: InternalsVisibleTo("FatigueMonitor.Simulator")]
[assembly: InternalsVisibleTo("FatigueMonitor.Tests")]
