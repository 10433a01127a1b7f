using System.Threading.Channels;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Messages;

namespace FatigueMonitor.Live.Reporting;

/// <summary>A live device's reports, for a view in the same program.</summary>
internal sealed class OwnReports(string name) : IConnection
{
    private static readonly BoundedChannelOptions Latest = new(64) { FullMode = BoundedChannelFullMode.DropOldest };

    private readonly Channel<DeviceMessage> _messages = Channel.CreateBounded<DeviceMessage>(Latest);

    public string Name => name;

    public bool IsConnected => true;

    public long Dropped { get; private set; }

    public ChannelReader<DeviceMessage> Messages => _messages.Reader;

    public void Post(LiveMessage message)
    {
        if (message.Kind != MessageKind.Report)
            return;

        if (MessageParser.Parse(message.Json) is { } report)
            _messages.Writer.TryWrite(report);
        else
            Dropped++;
    }

    public Task SendAsync(string deviceId, string command, CancellationToken cancellation) =>
        throw new NotSupportedException("A view of a live device only listens.");

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
