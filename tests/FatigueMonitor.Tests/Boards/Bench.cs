using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Simulator;

namespace FatigueMonitor.Tests.Boards;

/// <summary>
/// A virtual board at 100 frames a second, or 10 on ADS1220s, that a test steps by hand, reading its letter boxes
/// directly.
/// </summary>
internal sealed class Bench
{
    /// <summary>Boots from what the storage holds.</summary>
    public Bench(FaultyStorage storage, bool hasSinc3Filter = false, Setup? wiring = null)
    {
        Storage = storage;
        Board = new VirtualBoard(storage, isSynthetic: false, Serial, Mqtt) { HasSinc3Filter = hasSinc3Filter };
        if (wiring is not null)
            Board.FitGaugesTo(wiring);

        Board.RunUntilIdle();
    }

    public FaultyStorage Storage { get; }

    public VirtualBoard Board { get; }

    public Link Serial { get; } = new(isLocal: true);

    public Link Mqtt { get; } = new(isLocal: false);

    /// <summary>By frame number. The default is an out-of-phase rig at 4 Hz.</summary>
    public Func<long, double[]> Load { get; set; } = Rig;

    public long Frame { get; set; }

    public Ledger Ledger => Board.Monitor.Ledger;

    public static double[] Rig(long frame) =>
        Histories.Readings([Histories.Tube(1500 * double.SinPi(frame / 12.5), 2000 * double.CosPi(frame / 12.5))])[0];

    public static double[] Rest(long frame) => [0, 0, 0];

    public static Setup SetupFor(Job? job = null, MeasuringPoint? point = null, string id = "bench") =>
        SetupCompiler.Compile(id, point ?? Histories.Point, job ?? new Job());

    public static Bench Configured(DeviceSettings? device = null, MeasuringPoint? point = null)
    {
        var bench = new Bench(new FaultyStorage());
        var setup = SetupFor(new Job { Device = device }, point);
        Assert.IsNull(bench.Board.Monitor.Configure(setup));
        bench.Board.FitGaugesTo(setup);
        return bench;
    }

    /// <summary>Built and configured as a real board would be for this job.</summary>
    public static Bench Wired(Job job, bool hasSinc3Filter = false)
    {
        job = job with { Material = job.Material ?? "S460N" };
        var setup = Wiring.Compile("bench", job.OnlyPoint().ToMeasuringPoint(), job);
        var bench = new Bench(new FaultyStorage(), hasSinc3Filter, setup);
        Assert.IsNull(bench.Board.Monitor.Configure(setup));
        return bench;
    }

    /// <summary>Time passes, but the firmware does not get a turn.</summary>
    public void Stall(int frames)
    {
        for (int i = 0; i < frames; i++)
            Board.Sample(Load(Frame++));
    }

    public void StallInNextWrite(int frames) =>
        Storage.BeforeWrite = (_, _) =>
        {
            Storage.BeforeWrite = (_, _) => { };
            Stall(frames);
        };

    public Bench Run(double seconds)
    {
        int turnsASecond = Board.Sockets.Fitted == FrontEnd.Ads1220 ? 10 : 20;
        for (int turn = 0; turn < seconds * turnsASecond; turn++)
        {
            Stall(Board.FramesInTurn);
            Board.RunUntilIdle();
        }

        return this;
    }

    /// <summary>Cuts the power and boots again, with the load going on from where it was.</summary>
    public Bench Restart() => new(Storage.Copy()) { Load = Load, Frame = Frame };

    /// <summary>A fresh report, with the open ranges up to date.</summary>
    public Report Report()
    {
        Ledger.Engine?.RecomputeResidue();
        Command("report");
        return ((ReportMessage)MessageParser.Parse(Serial.Take(MessageKind.Report))!).Report;
    }

    public double Hull() => Report().Points[0].Damage[Model.Hull];

    /// <summary>Sends a command with its checksum, and runs until the reply comes.</summary>
    public JsonNode Command(string text, Link? link = null)
    {
        link ??= Serial;
        link.Deliver(SerialLines.Seal(text));
        Board.RunUntilIdle();
        for (int turn = 0; turn < 400; turn++, Run(0.05))
        {
            if (link.Take(MessageKind.Reply) is { } reply)
                return JsonNode.Parse(reply)!;
        }

        throw new AssertFailedException($"No reply to {text}.");
    }

    /// <summary>Gives the error, or null.</summary>
    public string? Try(string text, Link? link = null) => (string?)Command(text, link)["error"];

    public string? Upload(byte[] record, string command, Link? link = null) =>
        record
            .Chunk(100)
            .Select((part, index) => Try($"put {100 * index} {Convert.ToHexStringLower(part)}", link))
            .FirstOrDefault(error => error is not null)
        ?? Try(command, link);
}
