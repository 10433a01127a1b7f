namespace FatigueMonitor.Recordings.Tables;

internal enum CellKind
{
    Empty,

    /// <summary>NaN, or another word for no value.</summary>
    Missing,

    Number,

    /// <summary>A date, a time of day or both. It is read as seconds.</summary>
    Clock,

    Text,
}
