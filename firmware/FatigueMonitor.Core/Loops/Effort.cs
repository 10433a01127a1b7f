namespace FatigueMonitor.Core.Loops;

internal enum Effort
{
    /// <summary>From the box, because the loop is too small to matter.</summary>
    Estimated,

    /// <summary>From the box, erring toward more damage, because the processor is overloaded.</summary>
    Bounded,

    /// <summary>The loop is a line, so its box says everything.</summary>
    Straight,

    /// <summary>The shape is that of a loop that was searched a short time ago.</summary>
    Recalled,

    Searched,
}
