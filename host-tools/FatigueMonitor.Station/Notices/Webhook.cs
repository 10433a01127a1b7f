namespace FatigueMonitor.Station.Notices;

internal sealed class Webhook(WebCall call) : INoticeTarget
{
    public string Name => "webhook";

    public Task SendAsync(Notice notice, CancellationToken cancellation) => call.CallAsync(notice.Body, cancellation);
}
