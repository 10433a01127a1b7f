namespace FatigueMonitor.Recordings.Columns;

internal enum Quantity
{
    Strain,
    Stress,
    Time,
    Other,
}
