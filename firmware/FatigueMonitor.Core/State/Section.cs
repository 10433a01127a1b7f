namespace FatigueMonitor.Core.State;

/// <summary>
/// From format 2 on, an engine's state ends in sections: a tag, a count, and so many numbers.
/// A reader passes over a tag that it does not know, so more can be stored without a new format.
/// </summary>
internal enum Section
{
    End,
    MoreSums,
    Spectrum,
    InnerCycles,
    PeakStress,
    Clock,
    Events,
}
