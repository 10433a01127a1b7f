using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Protocol;

/// <summary>Posts a report for each second of running time, and the detail for each half minute or on request.</summary>
internal sealed class Reporter
{
    private const long ReportInterval = 1_000_000, DetailInterval = 30_000_000;

    public readonly Condition Condition = new();

    private readonly Board _board;
    private readonly JsonWriter _short = new(new byte[MessageWriter.LongestReport]), _long;
    private Ledger _ledger;
    private MessageWriter _writer;
    private long _reportDue, _detailDue;

    public Reporter(Board board, Ledger ledger, byte[] sharedBuffer)
    {
        _board = board;
        _long = new JsonWriter(sharedBuffer);
        _ledger = ledger;
        _writer = new MessageWriter(ledger, board.IsSynthetic, _short);
        Follow(ledger);
    }

    public bool IsReportDue => _ledger.RunningMicroseconds >= _reportDue;

    public bool IsDetailDue => _ledger.RunningMicroseconds >= _detailDue;

    public void Follow(Ledger ledger)
    {
        _ledger = ledger;
        _writer = new MessageWriter(ledger, _board.IsSynthetic, _short);
        _reportDue = 0;
        _detailDue = ledger.RunningMicroseconds + (5 * ReportInterval);
        foreach (Link link in _board.Links)
            link.DeviceId = ledger.Setup.DeviceId;
    }

    public void RequestReport() => _reportDue = 0;

    public void RequestDetail() => _detailDue = 0;

    public void PostReport(GaugeHealth health)
    {
        _reportDue = ((_ledger.RunningMicroseconds / ReportInterval) + 1) * ReportInterval;
        _ledger.Sequence++;
        _writer.WriteReport(_short, Condition, health);
        Post(MessageKind.Report, _short);
    }

    /// <summary>This uses the shared buffer.</summary>
    public void PostDetail()
    {
        _detailDue = _ledger.RunningMicroseconds + DetailInterval;
        _writer.WriteDetail(_long);
        Post(MessageKind.Detail, _long);
    }

    public void PostFrames(Link link, long firstFrame, int[] frames, int count)
    {
        _writer.WriteFrames(_short, firstFrame, frames, count);
        link.Post(MessageKind.Frames, _short.ToArray());
    }

    /// <summary>Starts a reply, to be ended by <see cref="PostReply"/>.</summary>
    public JsonWriter BeginReply(string command) => _writer.Begin(_short, "reply").Raw(",\"command\":\"").Raw(command).Raw('"');

    public void PostReply(Link link, string? error)
    {
        _short.Raw(",\"ok\":").Bool(error == null);
        if (error != null)
            _short.Raw(",\"error\":").Quoted(error);

        link.Post(MessageKind.Reply, _short.Raw('}').ToArray());
    }

    private void Post(MessageKind kind, JsonWriter json)
    {
        byte[]? message = null;
        foreach (Link link in _board.Links)
            link.Post(kind, message ??= json.ToArray());
    }
}
