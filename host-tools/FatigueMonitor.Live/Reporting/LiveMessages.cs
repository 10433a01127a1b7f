using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Live.Ledgers;

namespace FatigueMonitor.Live.Reporting;

/// <summary>
/// Writes a live device's messages, which are a board's with more points. docs/protocol.md specifies them.
/// </summary>
internal sealed class LiveMessages(LiveOptions options, LiveLedger ledger)
{
    /// <summary>Of the points in one detail message. The rest of it is far shorter than what this leaves.</summary>
    private const int MostDetailBytes = DeviceMessage.LongestBytes - 8192;

    private static readonly string[] OnlyInDetail = ["matrix", "worstLoop", "spectrum"];
    private static readonly string[] InDetail =
    [
        .. OnlyInDetail,
        "earlyClosures",
        "damageByFNp",
        "extremes",
        "peakStressMPa",
    ];

    /// <param name="report">The totals.</param>
    /// <param name="board">
    /// Whose frames are counted. All else that it said is passed on, also what this version does not know.
    /// </param>
    public LiveMessage Report(Report report, ReportMessage? board)
    {
        var json = Begin(Topics.Report, board is null ? [] : JsonObject.Create(board.Json)!);
        ResultJson.Add(
            json,
            new
            {
                report.Rate,
                report.ChangeCount,
                report.Seq,
            }
        );
        ResultJson.Add(json, new { report.Seconds, report.Frames });
        ResultJson.Add(json, new { report.SkippedFrames, report.LostFrames });
        ResultJson.Add(json, new { report.Coverage, report.Warnings });
        if (report.TripCause is not null)
            ResultJson.Add(json, new { report.TripCause });

        json["points"] = new JsonArray([
            .. report.Points.Select(point => Members(point, name => !OnlyInDetail.Contains(name))),
        ]);
        return Seal(MessageKind.Report, "", json);
    }

    /// <summary>Several, if the points do not fit one. Each then has null for the points of the others.</summary>
    public IEnumerable<LiveMessage> Details(Report report)
    {
        var points = new JsonNode?[report.Points.Count];
        int bytes = 0;
        int part = 0;
        foreach (var (index, point) in report.Points.Index())
        {
            var json = Members(point, InDetail.Contains);
            ResultJson.Add(
                json,
                new { Description = PointDescription.Of(ledger.Points[index].Point), point.Detail!.Events }
            );
            int length = json.ToJsonString().Length;
            if (bytes + length > MostDetailBytes)
            {
                yield return Detail(report, points, part++);
                (points, bytes) = (new JsonNode?[points.Length], 0);
            }

            points[index] = json;
            bytes += length;
        }

        yield return Detail(report, points, part);
    }

    public LiveMessage Trace(int point, LoopEvent loop)
    {
        var json = Begin(Topics.Trace, []);
        ResultJson.Add(
            json,
            new
            {
                Point = point,
                loop.Seconds,
                loop.Strains,
            }
        );
        return Seal(MessageKind.Trace, $"{point} {loop.Seconds}", json);
    }

    public LiveMessage Reply(string verb, string? error, object? members = null)
    {
        var json = Begin(Topics.Reply, []);
        ResultJson.Add(json, new { Command = verb, Ok = error is null });
        ResultJson.Add(json, error is null ? members ?? new { } : new { Error = error });
        return Seal(MessageKind.Reply, verb, json);
    }

    /// <summary>The members of a board's status that a live device has too. The setup is its first point's.</summary>
    public object Status()
    {
        var setup = ledger.Points[0].Setup;
        return new
        {
            Description = Description(),
            Settings = Enum.GetValues<Setting>().Select(setting => setup[setting]),
            HasBroker = options.Broker is not null,
            RemoteChanges = options.AllowsRemoteChanges,
            ledger.Facts.ChangeCount,
        };
    }

    private static JsonObject Members(PointReport point, Func<string, bool> isWanted)
    {
        var json = ResultJson.Write(point);
        foreach (string name in json.Select(member => member.Key).Where(name => !isWanted(name)).ToList())
            json.Remove(name);

        return json;
    }

    private LiveMessage Detail(Report report, JsonNode?[] points, int part)
    {
        var json = Begin(Topics.Detail, []);
        ResultJson.Add(
            json,
            new
            {
                report.Seq,
                report.ChangeCount,
                Description = Description(),
            }
        );
        json["points"] = new JsonArray(points);
        return Seal(MessageKind.Detail, $"{part}", json);
    }

    private string Description()
    {
        var distinct = ledger.Points.Select(point => PointDescription.Of(point.Point)).Distinct().ToList();
        return distinct is [var same] ? same : $"{ledger.Points.Count} points with {distinct.Count} setups";
    }

    private JsonObject Begin(string type, JsonObject json)
    {
        ResultJson.Add(
            json,
            new
            {
                V = ProtocolVersion.Current,
                Type = type,
                options.Id,
            }
        );
        ResultJson.Add(json, new { Ledger = ledger.Facts.Id, ledger.Facts.Boot });
        if (options.IsSynthetic)
            json["synthetic"] = true;

        return json;
    }

    private LiveMessage Seal(MessageKind kind, string subject, JsonObject json) =>
        new(kind, ledger.Facts.Id, subject, JsonSerializer.SerializeToUtf8Bytes(json));
}
