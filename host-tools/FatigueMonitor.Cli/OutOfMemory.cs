namespace FatigueMonitor.Cli;

/// <summary>Running out of memory, which is no fault of the program's and needs no stack trace.</summary>
internal static class OutOfMemory
{
    public const string Advice =
        "There is not enough memory. Close other programs or raise this one's memory limit. "
        + "For a long recording, give a typical part of it, or use fatigue analyze, which reads any length.";

    /// <summary>Parallel work and type initializers wrap what they throw.</summary>
    public static bool Caused(Exception? error) =>
        error switch
        {
            null => false,
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(Caused),
            _ => Caused(error.InnerException),
        };
}
