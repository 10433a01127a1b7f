using System.Text;
using System.Text.Json;
using FatigueMonitor.Station.Messages;

namespace FatigueMonitor.Tests.Stations;

internal static class Reports
{
    /// <summary>A report after as many seconds as its sequence number.</summary>
    public static string Json(long seq, double damage, string ledger = "a", int boot = 1, string gauge = "ok", string warning = "") => JsonSerializer.Serialize(new
    {
        ledger,
        boot,
        seq,
        seconds = seq,
        frames = 100 * seq,
        warnings = warning.Length > 0 ? new[] { warning } : [],
        points = new[] { new { damage = new { hull = damage }, gauges = new[] { gauge, "ok", "ok" } } },
    });

    public static string Minimal(long frames, double damage) => JsonSerializer.Serialize(new { frames, points = new[] { new { damage = new { hull = damage } } } });

    public static DeviceMessage Message(string json, string id = "rig") => DeviceMessage.Parse(Encoding.UTF8.GetBytes(json), id, "report")!;
}
