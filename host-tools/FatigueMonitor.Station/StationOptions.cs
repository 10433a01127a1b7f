using FatigueMonitor.Device.Links;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Notices;

namespace FatigueMonitor.Station;

/// <summary>The settings of fatigue serve, which docs/station.md describes.</summary>
public sealed record StationOptions
{
    public const string DefaultData = "fatigue-data",
        TokenVariable = "FATIGUE_TOKEN";

    public IReadOnlyList<string> SerialPorts { get; init; } = [];

    /// <summary>An outside broker, in place of the embedded one.</summary>
    public NetworkSettings? Broker { get; init; }

    public string? DataFolder { get; init; }

    public string? Database { get; init; }

    /// <summary>HOST:PORT. Without it, port 8080 of loopback, or a free one if that is taken.</summary>
    public string? Listen { get; init; }

    /// <summary>Without it, 1883 (8883 with TLS), or a free one if that is taken.</summary>
    public int? BrokerPort { get; init; }

    public string? BrokerUsersFile { get; init; }

    public string? Token { get; init; }

    public IReadOnlyList<string> HostNames { get; init; } = [];

    public string? CertificateFile { get; init; }

    public string? KeyFile { get; init; }

    public string? Webhook { get; init; }

    /// <summary>Each is "Name: value".</summary>
    public IReadOnlyList<string> WebhookHeaders { get; init; } = [];

    public MailSettings? Mail { get; init; }

    /// <summary>The dashboard's address in notices.</summary>
    public string? PublicUrl { get; init; }

    /// <summary>A web address that is called while the station has no problem.</summary>
    public string? Heartbeat { get; init; }

    public double HeartbeatSeconds { get; init; } = 60;

    public int MostDevices { get; init; } = 10_000;

    public AlarmLimits Alarms { get; init; } = new();

    public RateWindows RateWindows { get; init; } = new();

    internal TimeProvider Time { get; init; } = TimeProvider.System;
}
