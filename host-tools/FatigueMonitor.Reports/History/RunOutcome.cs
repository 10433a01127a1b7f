using System.Text.Json;
using System.Text.Json.Serialization;

namespace FatigueMonitor.Reports.History;

/// <summary>How a specimen's test ended.</summary>
[JsonConverter(typeof(Converter))]
public enum RunOutcome
{
    Cracked,

    /// <summary>It bore the planned cycles.</summary>
    RunOut,

    Stopped,
}

file sealed class Converter()
    : JsonStringEnumConverter<RunOutcome>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false);
