using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace FatigueMonitor.FleetBenchmark;

/// <summary>
/// Publishes a full-sized report each second. Delays run from when one was due, so falling behind shows.
/// </summary>
internal sealed class LoadDevice(int index) : IDisposable
{
    public const int OnFirstPage = 100;

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public string Id => $"device-{index}";

    public List<(double Damage, double DueAt, double StoredAt)> Reports { get; } = [];

    public static async Task<LoadDevice> ConnectAsync(int index, Uri broker)
    {
        var device = new LoadDevice(index);
        await device._client.ConnectAsync(
            new MqttClientOptionsBuilder()
                .WithTcpServer(broker.Host, broker.Port)
                .WithProtocolVersion(MqttProtocolVersion.V311)
                .WithNoKeepAlive()
                .Build()
        );
        return device;
    }

    public async Task ReportAsync(long start, int seconds)
    {
        for (int seq = 1; seq <= seconds; seq++)
        {
            long due = start + (1000 * (seq - 1));
            double damage = (500 + seq) / (index < OnFirstPage ? 1e3 : 1e6);
            await Task.Delay((int)Math.Max(0, due - Now));
            await _client.PublishStringAsync(
                $"fatigue/{Id}/report",
                Json(seq, damage),
                MqttQualityOfServiceLevel.AtLeastOnce,
                retain: true
            );
            Reports.Add((damage, due, Now));
        }
    }

    public void Dispose() => _client.Dispose();

    private string Json(int seq, double damage) =>
        $$"""
            {"v":1,"type":"report","id":"{{Id}}","ledger":"{{index:x16}}","boot":3,"synthetic":true,"rate":100,
            "seq":{{seq}},"seconds":{{seq}},"frames":{{100 * seq}},"skippedFrames":0,"lostFrames":0,
            "coverage":1,"load":0.31,"warnings":[],"points":[{"model":"hull","limit":1,"cycles":2704.5,
            "damage":{"hull":{{damage}},"itoh":3.028174650e-4},
            "closedDamage":{"hull":3.401227365e-4,"itoh":3.019283746e-4},
            "worstCycle":{"gammaDev":0.0019531,"fNp":0.21,"life":1203377},
            "fNp":0.01,"hullDamageFrom":{"hydrostatic":0,"overload":0,"undersampled":0},
            "warnings":[],"faults":0,"gauges":["ok","ok","ok"]}]}
            """;
}
