using System.Reflection;

[assembly: AssemblyTitle("FatigueMonitor")]
[assembly: AssemblyVersion("0.1.0.0")]
