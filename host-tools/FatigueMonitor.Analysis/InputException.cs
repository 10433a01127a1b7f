namespace FatigueMonitor.Analysis;

/// <summary>The user's input cannot be used. The message names the cause and the remedy.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
