namespace FatigueMonitor.Station.Links;

/// <summary>The broker that feeds a station and carries its alarms.</summary>
internal interface IStationBroker : IAsyncDisposable
{
    string Url { get; }

    bool IsConnected { get; }

    Task PublishAsync(MQTTnet.MqttApplicationMessage message, CancellationToken cancellation);
}
