using FatigueMonitor.Station.Notices;
using MQTTnet;

namespace FatigueMonitor.Station.Brokers;

/// <summary>The broker that feeds a station and carries its alarms.</summary>
internal interface IStationBroker : INoticeTarget, IAsyncDisposable
{
    string Url { get; }

    bool IsConnected { get; }

    /// <summary>Why no reports come from it, or null.</summary>
    string? Failure { get; }

    string INoticeTarget.Name => "mqtt";

    bool INoticeTarget.IsReady => IsConnected;

    Task PublishAsync(MqttApplicationMessage message, CancellationToken cancellation);

    /// <summary>To be called each second.</summary>
    Task MaintainAsync(CancellationToken cancellation);
}
