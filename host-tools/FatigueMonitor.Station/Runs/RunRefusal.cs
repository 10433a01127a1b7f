namespace FatigueMonitor.Station.Runs;

/// <summary>A run cannot be changed as asked. The message says why, for the user.</summary>
internal sealed class RunRefusal(string message) : Exception(message);
