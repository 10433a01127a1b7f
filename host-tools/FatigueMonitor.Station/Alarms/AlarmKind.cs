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
}

file sealed class Converter() : JsonStringEnumConverter<AlarmKind>(JsonNamingPolicy.KebabCaseLower);
