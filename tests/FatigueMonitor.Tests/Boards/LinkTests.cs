using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Serial;

namespace FatigueMonitor.Tests.Boards;

[TestClass]
public sealed class LinkTests
{
    [TestMethod]
    public void A_broker_that_is_down_for_a_day_costs_no_damage_and_leaves_no_queue()
    {
        var bench = Bench.Configured();
        double[][] period =
        [
            .. Enumerable.Range(0, 25).Select(frame => Array.ConvertAll(Bench.Rig(frame), reading => reading / 2)),
        ];
        bench.Load = frame => period[frame % 25];
        var broker = new AbsentBroker();
        var pump = new BrokerPump(bench.Mqtt, broker, bench.Board, new Random(1));
        bench.Board.Monitor.UseNetwork(new NetworkSettings { Host = "broker" });
        double perSecond = bench.Run(600).Hull() / 600;
        for (int second = 0; second < 86_400; second += 2)
        {
            bench.Run(2);
            pump.Pump();
        }

        // One try in five to six minutes, once the waits have grown.
        Assert.IsInRange(230, 300, broker.Attempts);
        broker.IsBack = true;
        while (!pump.Pump())
            bench.Run(1);

        CollectionAssert.AreEqual(
            new[] { "fatigue/bench/status", "fatigue/bench/detail", "fatigue/bench/report" },
            broker.Published.Select(message => message.Topic).ToArray()
        );
        var report = JsonNode.Parse(broker.Published[^1].Payload)!;
        Assert.AreEqual(1, (double)report["coverage"]!);
        Near.Relative(perSecond * (double)report["seconds"]!, (double)report["points"]![0]!["damage"]!["hull"]!, 0.005);
    }

    [TestMethod]
    public void Reports_come_once_a_second_and_the_detail_twice_a_minute()
    {
        var bench = Bench.Configured().Run(10);
        var taken = new List<MessageKind>();
        for (int step = 0; step < 60 * 20; step++)
        {
            bench.Run(0.05);
            taken.AddRange(Enum.GetValues<MessageKind>().Where(kind => bench.Serial.Take(kind) is not null));
        }

        // One of each was waiting already.
        Assert.AreEqual(
            (61, 3),
            (taken.Count(kind => kind == MessageKind.Report), taken.Count(kind => kind == MessageKind.Detail))
        );
    }

    [TestMethod]
    public void The_checksum_is_adler_32()
    {
        Assert.AreEqual("Wikipedia*11e60398", Encoding.ASCII.GetString(SerialLines.Seal("Wikipedia")));

        // A zlib stream ends with the Adler-32 of its contents.
        string text = new('~', 9001);
        using var packed = new MemoryStream();
        using (var zlib = new System.IO.Compression.ZLibStream(packed, System.IO.Compression.CompressionLevel.Fastest))
            zlib.Write(Encoding.ASCII.GetBytes(text));

        Assert.EndsWith(
            Convert.ToHexStringLower(packed.ToArray()[^4..]),
            Encoding.ASCII.GetString(SerialLines.Seal(text))
        );
    }

    [TestMethod]
    [DataRow(0L, 3, "0")]
    [DataRow(1L, 7, "0.0000001")]
    [DataRow(-12_500L, 3, "-12.5")]
    [DataRow(1000L, 3, "1")]
    [DataRow(long.MaxValue, 0, "9223372036854775807")]
    public void Numbers_are_written_in_full(long value, int decimals, string expected) =>
        Assert.AreEqual(
            expected,
            Encoding.ASCII.GetString(new JsonWriter(new byte[32]).Decimal(value, decimals).ToArray())
        );

    private sealed class AbsentBroker : IBrokerClient
    {
        public bool IsBack { get; set; }

        public bool IsConnected { get; private set; }

        public int Attempts { get; private set; }

        public List<(string Topic, byte[] Payload)> Published { get; } = [];

        public void Connect(
            NetworkSettings settings,
            string clientId,
            string statusTopic,
            string commandTopic,
            Link link
        )
        {
            Attempts++;
            IsConnected = IsBack ? true : throw new IOException("No route.");
        }

        public void Publish(string topic, byte[] payload, bool retain) => Published.Add((topic, payload));

        public void Disconnect() => IsConnected = false;
    }
}
