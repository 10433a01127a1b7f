using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("fatigue")]
[assembly: InternalsVisibleTo("FatigueMonitor.Analysis")]
[assembly: InternalsVisibleTo("FatigueMonitor.Benchmarks")]
[assembly: InternalsVisibleTo("FatigueMonitor.Conformance")]
[assembly: InternalsVisibleTo("FatigueMonitor.Simulator")]
[assembly: InternalsVisibleTo("FatigueMonitor.Station")]
[assembly: InternalsVisibleTo("FatigueMonitor.Tests")]
