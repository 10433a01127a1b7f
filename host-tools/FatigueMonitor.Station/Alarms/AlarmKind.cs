using System.Text.Json;
using System.Text.Json.Serialization;

namespace FatigueMonitor.Station.Alarms;

/// <summary>What an alarm is about.</summary>
[JsonConverter(typeof(Converter))]
internal enum AlarmKind
{
    Spent,
    Damage,
    Sensor,
    Silence,
    Rate,
    Life,
    Tripped,
    Ledger,
    Duplicate,
    Storage,
    Unconfigured,
    Coverage,

    /// <summary>Of the station itself. It is sent, and never stored.</summary>
    Station,
}

file sealed class Converter() : JsonStringEnumConverter<AlarmKind>(JsonNamingPolicy.KebabCaseLower);

internal static class AlarmKinds
{
    /// <summary>As the database, the metrics and people have it.</summary>
    public static string Word(this AlarmKind kind) => kind.ToString().ToLowerInvariant();
}
