using FatigueMonitor.Analysis;

namespace FatigueMonitor.Tests.Recordings;

[TestClass]
public sealed class FormatTests
{
    public static IEnumerable<string> Formats =>
        ["csv", "toa5", "lvm", "gzip", "zip", "rpc", "rpc.gz", "tdms", "interleaved tdms", "xlsx"];

    [TestMethod]
    [DynamicData(nameof(Formats))]
    public void Every_format_gives_the_same_frames_and_rate(string format)
    {
        var reading = Reading.Of(Specimens.Of(format));
        reading.Is(Specimens.Frames);
        Assert.AreEqual(50, reading.Recording.Rate);
        Assert.AreEqual("", reading.Warnings);
    }

    [TestMethod]
    [DynamicData(nameof(Formats))]
    public void A_damaged_file_is_read_or_refused_in_little_memory(string format)
    {
        var random = new Random(2026);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            var bytes = Specimens.Of(format).ToList();
            for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
                Mutate(bytes, random);

            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                Reading.Of([.. bytes]);
            }
            catch (InputException)
            {
                refused++;
            }

            Assert.IsLessThan(32 << 20, GC.GetAllocatedBytesForCurrentThread() - before, $"Trial {trial}");
        }

        Assert.IsGreaterThan(0, refused);
    }

    [TestMethod]
    public void Archives_that_cannot_be_trusted_are_refused()
    {
        static string Refusal(byte[] bytes) => Assert.ThrowsExactly<InputException>(() => Reading.Of(bytes)).Message;
        Assert.Contains("a.csv, b.csv", Refusal(Specimens.Zip(("a.csv", [1]), ("b.csv", [1]))));
        Assert.Contains(
            "500 times",
            Refusal(Specimens.Gzip([.. "1,2,3\n#"u8, .. Enumerable.Repeat((byte)' ', 1 << 19), (byte)'\n'], times: 600))
        );
        string rows = Reading.Rows("a,b,c", 5000, row => $"{row * row % 997},2,3");
        byte[] whole = Specimens.Gzip(System.Text.Encoding.UTF8.GetBytes(rows));
        Assert.Contains("cut short", Refusal(whole[..^100]));
    }

    [TestMethod]
    [DataRow("toa5_hourly.dat", "BattV", 3, 13.23, 1 / 3600.0)]
    [DataRow("short.lvm", "Response (Trigger)", 10, 1.204792, 25600)]
    [DataRow("multi_time_column.lvm", "Acceleration", 3, 0.532608, 51200)]
    [DataRow("with_empty_fields.lvm", "Dev0/Ai2", 7, 7.254639, 1000)]
    public void Real_logger_files_are_read(string file, string column, int count, double first, double rate)
    {
        var reading = Reading.Of(
            Reading.Signal with
            {
                Path = TestData.External($"formats/{file}"),
                Columns = [column],
            }
        );
        Assert.HasCount(count, reading.Values);
        Assert.AreEqual(first, reading.Values[0]);
        Near.Relative(rate, reading.Recording.Rate, 1e-5);
    }

    [TestMethod]
    public void A_real_RPC_file_has_its_known_extremes()
    {
        var reading = Reading.Of(
            Reading.Signal with
            {
                Path = TestData.External("formats/ncode_rpc3.rsp"),
                Columns = ["1"],
            }
        );
        Assert.AreEqual(-220.723, reading.Values.Min(), 0.001);
        Assert.AreEqual(241.96, reading.Values.Max(), 0.001);
        Assert.AreEqual(250, reading.Recording.Rate);
    }

    private static void Mutate(List<byte> bytes, Random random)
    {
        var telling = "\0\n\r\t\",;.:-9e#("u8;
        int at = random.Next(bytes.Count),
            length = Math.Min(random.Next(1, 9), bytes.Count - at);
        switch (random.Next(6))
        {
            case 0:
                bytes[at] = (byte)random.Next(256);
                break;
            case 1:
                bytes[at] = telling[random.Next(telling.Length)];
                break;
            case 2:
                bytes.RemoveRange(at, length);
                break;
            case 3:
                bytes.InsertRange(at, bytes.GetRange(at, length));
                break;
            case 4:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
            default:
                System.Runtime.InteropServices.CollectionsMarshal.AsSpan(bytes).Slice(at, length).Fill(0xFF);
                break;
        }
    }
}
