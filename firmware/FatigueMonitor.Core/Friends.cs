using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("fatigue")]
[assembly: InternalsVisibleTo("FatigueMonitor.Analysis")]
[assembly: InternalsVisibleTo("FatigueMonitor.Benchmarks")]
[assembly: InternalsVisibleTo("FatigueMonitor.Conformance")]
[assembly: InternalsVisibleTo("FatigueMonitor.Device")]
[assembly: InternalsVisibleTo("FatigueMonitor.Live")]
[assembly: InternalsVisibleTo("FatigueMonitor.Simulator")]
[assembly: InternalsVisibleTo("FatigueMonitor.Tests")]
[assembly: InternalsVisibleTo("NFUnitTest")]
