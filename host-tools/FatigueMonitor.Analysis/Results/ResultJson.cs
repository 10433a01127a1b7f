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
        Add(
            json,
            new
            {
                report.Frames,
                report.SkippedFrames,
                report.Seconds,
                report.Rate,
            }
        );
        if (report.Source is { } source)
            Add(json, new { RateIsAssumed = source.IsRateAssumed, source.Unit });

        json["points"] = new JsonArray([.. report.Points.Select(Write)]);
        return json;
    }

    /// <summary>An entry of "points", with the members of both a report and a detail message.</summary>
    public static JsonObject Write(PointReport point)
    {
        var json = new JsonObject();
        Add(
            json,
            new
            {
                point.Cycles,
                point.Damage,
                point.ClosedDamage,
            }
        );
        Add(
            json,
            new
            {
                point.WorstCycle,
                point.FNp,
                point.HullDamageFrom,
            }
        );
        Add(json, new { point.EstimatedShare, point.Warnings });
        if (point.Detail is { } detail)
        {
            Add(
                json,
                new
                {
                    detail.EarlyClosures,
                    detail.DamageByFNp,
                    detail.Extremes,
                }
            );
            Add(json, new { detail.Matrix, detail.WorstLoop });
            Add(json, new { point.PeakStressMPa, detail.Spectrum });
        }

        Add(json, new { point.Model, point.Limit });
        if (point.PriorDamage != 0)
            Add(json, new { point.PriorDamage });

        if (point.Gauges.Count > 0)
            Add(json, new { point.Gauges, point.Faults });

        if (point.Name is not null || point.Source is not null)
            Add(json, new { point.Name });

        if (point.Source is { } source)
            AddSource(json, source, point.Detail!);

        return json;
    }

    /// <summary>Sets each of an object's members, in their order.</summary>
    public static void Add<T>(JsonObject json, T members)
    {
        foreach (var (name, value) in JsonSerializer.SerializeToNode(members, ForDetail)!.AsObject())
            json[name] = value?.DeepClone();
    }

    private static void AddSource(JsonObject json, PointSource source, PointDetail detail)
    {
        var point = source.Point;

        json["description"] = PointDescription.Of(point);
        json["material"] = point.Material.Name;
        json["rosette"] = point.Rosette.ToString();
        Add(json, new { source.Columns, Gate = point.GateMicrostrain / 1e6 });
        Add(
            json,
            new
            {
                source.ColumnsRead,
                detail.Events,
                source.DamageOverTime,
            }
        );
        if (source.ReadAs is not null)
            Add(json, new { source.ReadAs });

        if (point.StrengthFactors is not null)
            Add(json, new { point.StrengthFactors });

        if (source.EquivalentRange is not null)
            Add(json, new { source.EquivalentRange });
    }
}
