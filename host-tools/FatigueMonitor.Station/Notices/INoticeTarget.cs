namespace FatigueMonitor.Station.Notices;

/// <summary>Somewhere that notices go.</summary>
internal interface INoticeTarget
{
    /// <summary>As the outbox stores it, and as the subject of a problem.</summary>
    string Name { get; }

    /// <summary>Otherwise it is down in a way that is reported already, and its notices wait.</summary>
    bool IsReady => true;

    /// <summary>An error's message must hold no secret, since it is shown and sent on.</summary>
    Task SendAsync(Notice notice, CancellationToken cancellation);
}
