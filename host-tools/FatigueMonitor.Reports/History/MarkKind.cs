namespace FatigueMonitor.Reports.History;

internal enum MarkKind
{
    Event,
    Alarm,
    Change,
}
