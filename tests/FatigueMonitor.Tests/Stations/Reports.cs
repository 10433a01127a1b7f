using System.Text;
using System.Text.Json;
using FatigueMonitor.Links.Messages;

namespace FatigueMonitor.Tests.Stations;

internal static class Reports
{
    /// <summary>A report after as many seconds as its sequence number.</summary>
    public static string Json(
        long seq,
        double damage,
        string ledger = "a",
        int boot = 1,
        string gauge = "ok",
        string warning = ""
    ) =>
        JsonSerializer.Serialize(
            new
            {
                ledger,
                boot,
                seq,
                seconds = seq,
                frames = 100 * seq,
                warnings = warning.Length > 0 ? new[] { warning } : [],
                points = new[] { new { damage = new { hull = damage }, gauges = new[] { gauge, "ok", "ok" } } },
            }
        );

    public static string Minimal(long frames, double damage) =>
        JsonSerializer.Serialize(new { frames, points = new[] { new { damage = new { hull = damage } } } });

    public static string Detail(string ledger = "a", string description = "")
    {
        const string Matrix = """{"rows":16,"columns":9,"rangeBin":0.001,"meanBin":0.002,"cells":[[2,3,10,0.5]]}""";
        return $$"""{"ledger":"{{ledger}}","description":"{{description}}","points":[{"matrix":{{Matrix}}}]}""";
    }

    public static DeviceMessage Message(string json, string id = "rig") =>
        MessageParser.Parse(Encoding.UTF8.GetBytes(json), id, "report")!;
}
