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
        json.Put("rate", report.Rate);
        json.Put("changeCount", report.ChangeCount);
        json.Put("seq", report.Seq);
        json.Put("seconds", report.Seconds);
        json.Put("frames", report.Frames);
        json.Put("skippedFrames", report.SkippedFrames);
        json.Put("lostFrames", report.LostFrames);
        json.Put("coverage", report.Coverage);
        json.Put("warnings", report.Warnings);
        if (report.TripCause is not null)
            json.Put("tripCause", report.TripCause);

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
            json.Put("description", PointDescription.Of(ledger.Points[index].Point));
            json.Put("events", point.Detail!.Events);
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
        json.Put("point", point);
        json.Put("seconds", loop.Seconds);
        json.Put("strains", loop.Strains);
        return Seal(MessageKind.Trace, $"{point} {loop.Seconds}", json);
    }

    /// <summary>A point's latest strains.</summary>
    public LiveMessage LiveTrace(int point, double seconds, StrainTrace strains)
    {
        var json = Begin(Topics.Trace, []);
        json.Put("live", true);
        json.Put("point", point);
        json.Put("seconds", seconds);
        json.Put("strains", strains);
        return Seal(MessageKind.Trace, $"{point}", json) with { IsPassing = true };
    }

    public LiveMessage Reply(string verb, string? error) => Seal(MessageKind.Reply, verb, BeginReply(verb, error));

    /// <summary>With those members of a board's that a live device has too. The setup is its first point's.</summary>
    public LiveMessage Status()
    {
        var json = BeginReply("status", null);
        json.Put("description", Description());
        json.Put("settings", Enum.GetValues<Setting>().Select(setting => ledger.Points[0].Setup[setting]));
        json.Put("hasBroker", options.Broker is not null);
        json.Put("remoteChanges", options.AllowsRemoteChanges);
        json.Put("changeCount", ledger.Facts.ChangeCount);
        return Seal(MessageKind.Reply, "status", json);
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
        json.Put("seq", report.Seq);
        json.Put("changeCount", report.ChangeCount);
        json.Put("description", Description());
        json["points"] = new JsonArray(points);
        return Seal(MessageKind.Detail, $"{part}", json);
    }

    private string Description()
    {
        var distinct = ledger.Points.Select(point => PointDescription.Of(point.Point)).Distinct().ToList();
        return distinct is [var same] ? same : $"{ledger.Points.Count} points with {distinct.Count} setups";
    }

    private JsonObject BeginReply(string verb, string? error)
    {
        var json = Begin(Topics.Reply, []);
        json.Put("command", verb);
        json.Put("ok", error is null);
        if (error is not null)
            json.Put("error", error);

        return json;
    }

    private JsonObject Begin(string type, JsonObject json)
    {
        json.Put("v", ProtocolVersion.Current);
        json.Put("type", type);
        json.Put("id", options.Id);
        json.Put("ledger", ledger.Facts.Id);
        json.Put("boot", ledger.Facts.Boot);
        if (options.IsSynthetic)
            json["synthetic"] = true;

        return json;
    }

    private LiveMessage Seal(MessageKind kind, string subject, JsonObject json) =>
        new(kind, ledger.Facts.Id, subject, JsonSerializer.SerializeToUtf8Bytes(json));
}
