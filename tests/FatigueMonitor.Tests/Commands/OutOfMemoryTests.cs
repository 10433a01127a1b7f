using FatigueMonitor.Cli;

namespace FatigueMonitor.Tests.Commands;

[TestClass]
public sealed class OutOfMemoryTests
{
    /// <summary>Under 64 MB, the longer file fails while it is read, and the shorter one in the models.</summary>
    [TestMethod]
    [DataRow("assess", 3_000_000)]
    [DataRow("assess", 600_000)]
    [DataRow("report", 3_000_000)]
    public async Task RunningOutOfMemoryEndsInAdvice(string command, int frames)
    {
        using var folder = new TempFolder();
        await File.WriteAllLinesAsync(
            folder["long.csv"],
            Enumerable.Range(0, frames).Select(frame => frame % 2 == 0 ? "500" : "-500")
        );
        string[] output = command == "report" ? ["--output", folder["long.html"]] : [];
        string program = Path.Combine(AppContext.BaseDirectory, "fatigue.dll");
        string[] arguments = [command, folder["long.csv"], "--rosette", "0", "--material", "S460N", .. output];
        using var run = new Tool("env", ["DOTNET_GCHeapHardLimit=0x4000000", "dotnet", program, .. arguments]);

        Assert.AreEqual("", await run.OutputAsync(exitCode: 1));
        string error = await run.Error;
        Assert.Contains("error: There is not enough memory. Close other programs", error);
        Assert.DoesNotContain("Exception", error);
    }

    [TestMethod]
    public void ItIsRecognisedWhenParallelWorkWrapsIt()
    {
        var wrapped = Assert.ThrowsExactly<AggregateException>(() =>
            Parallel.For(0, 2, _ => GC.KeepAlive(new byte[int.MaxValue]))
        );

        Assert.IsTrue(OutOfMemory.Caused(new AggregateException(new IOException(), wrapped)));
        Assert.IsTrue(OutOfMemory.Caused(new TypeInitializationException("Table", wrapped)));
        Assert.IsFalse(OutOfMemory.Caused(new AggregateException(new IOException())));
    }
}
