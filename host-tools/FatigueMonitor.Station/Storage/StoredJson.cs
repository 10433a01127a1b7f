using System.Text.Json;
using System.Text.Json.Serialization;

namespace FatigueMonitor.Station.Storage;

internal static class StoredJson
{
    private static readonly JsonSerializerOptions Brief = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    };

    /// <summary>Without its zeros and nulls, for what is written with every report.</summary>
    public static string WriteBriefly<T>(T value) => JsonSerializer.Serialize(value, Brief);

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web)!;
}
