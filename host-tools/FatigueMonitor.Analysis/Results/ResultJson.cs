using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FatigueMonitor.Analysis.Profiles;

namespace FatigueMonitor.Analysis.Results;

/// <summary>Where results meet JSON: the engine's and a device's are read here, and the host's are written.</summary>
internal static class ResultJson
{
    private static readonly JsonSerializerOptions ForTotals = new(JsonSerializerDefaults.Web)
    {
        PropertyNameCaseInsensitive = false,
        RespectNullableAnnotations = true,
        NumberHandling = JsonNumberHandling.Strict,
    };

    private static readonly JsonSerializerOptions ForDetail = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    /// <summary>From what the engine writes for one point.</summary>
    public static PointReport ReadPoint(byte[] utf8) =>
        JsonSerializer.Deserialize<PointReport>(utf8, ForTotals)! with
        {
            Detail = JsonSerializer.Deserialize<PointDetail>(utf8, ForDetail),
        };

    /// <exception cref="JsonException">It is not a report.</exception>
    public static Report ReadReport(JsonElement json) => json.Deserialize<Report>(ForTotals)!;

    /// <summary>Gives null for anything malformed, since a message may come from anywhere.</summary>
    public static PointDetail? ReadDetail(JsonElement point)
    {
        try
        {
            return point.Deserialize<PointDetail>(ForDetail) is { } detail && detail.IsWellFormed() ? detail : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The result of analysing a recording.</summary>
    public static JsonObject Write(Report report)
    {
        var json = new JsonObject();
        json.Put("frames", report.Frames);
        json.Put("skippedFrames", report.SkippedFrames);
        json.Put("seconds", report.Seconds);
        json.Put("rate", report.Rate);
        if (report.Source is { } source)
        {
            json.Put("rateIsAssumed", source.IsRateAssumed);
            json.Put("unit", source.Unit);
        }

        json["points"] = new JsonArray([.. report.Points.Select(Write)]);
        return json;
    }

    /// <summary>An entry of "points", with the members of both a report and a detail message.</summary>
    public static JsonObject Write(PointReport point)
    {
        var json = new JsonObject();
        json.Put("cycles", point.Cycles);
        json.Put("damage", point.Damage);
        json.Put("closedDamage", point.ClosedDamage);
        json.Put("worstCycle", point.WorstCycle);
        json.Put("fNp", point.FNp);
        json.Put("hullDamageFrom", point.HullDamageFrom);
        json.Put("estimatedShare", point.EstimatedShare);
        json.Put("warnings", point.Warnings);
        if (point.Detail is { } detail)
        {
            json.Put("earlyClosures", detail.EarlyClosures);
            json.Put("damageByFNp", detail.DamageByFNp);
            json.Put("extremes", detail.Extremes);
            json.Put("matrix", detail.Matrix);
            json.Put("worstLoop", detail.WorstLoop);
            json.Put("peakStressMPa", point.PeakStressMPa);
            json.Put("spectrum", detail.Spectrum);
        }

        json.Put("model", point.Model);
        json.Put("limit", point.Limit);
        if (point.PriorDamage != 0)
            json.Put("priorDamage", point.PriorDamage);

        if (point.Gauges.Count > 0)
        {
            json.Put("gauges", point.Gauges);
            json.Put("faults", point.Faults);
        }

        if (point.Name is not null || point.Source is not null)
            json.Put("name", point.Name);

        if (point.Source is { } source)
            AddSource(json, source, point.Detail!);

        return json;
    }

    public static void Put<T>(this JsonObject json, string name, T value) =>
        json[name] = JsonSerializer.SerializeToNode(value, ForDetail);

    private static void AddSource(JsonObject json, PointSource source, PointDetail detail)
    {
        var point = source.Point;

        json["description"] = PointDescription.Of(point);
        json["material"] = point.Material.Name;
        json["rosette"] = point.Rosette.ToString();
        json.Put("columns", source.Columns);
        json.Put("gate", point.GateMicrostrain / 1e6);
        json.Put("columnsRead", source.ColumnsRead);
        json.Put("events", detail.Events);
        json.Put("damageOverTime", source.DamageOverTime);
        if (source.ReadAs is not null)
            json.Put("readAs", source.ReadAs);

        if (point.StrengthFactors is not null)
            json.Put("strengthFactors", point.StrengthFactors);

        if (source.EquivalentRange is not null)
            json.Put("equivalentRange", source.EquivalentRange);
    }
}
