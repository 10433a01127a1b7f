using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Serial;

namespace FatigueMonitor.Benchmarks.RealTime;

/// <summary>
/// The whole monitor on a timed board, from a new ledger of the reference material with a FAT 90 curve.
/// </summary>
internal sealed class TimedRun
{
    /// <summary>Make it inside <see cref="InstructionCounter.Run"/>, or no instruction takes any time.</summary>
    public TimedRun(
        Func<long, double[]> microstrainOfFrame,
        double rate,
        double speed,
        FrontEnd frontEnd = FrontEnd.Ad4130
    )
    {
        var setup = SetupCompiler.Compile("timed", Point, new Job { Rate = rate });
        setup[Setting.FrontEnd] = (int)frontEnd;
        Processor = new Processor(speed, () => InstructionCounter.Total);
        Links = new TimedLinks(Processor);
        Board = new TimedBoard(setup, microstrainOfFrame, Processor, Links.Serial, Links.Mqtt);
        Board.Monitor.UseNetwork(new NetworkSettings { Host = "broker" });
    }

    public static MeasuringPoint Point => Workloads.Point() with { DesignCurve = new() { Fat = 90 } };

    public Processor Processor { get; }

    public TimedLinks Links { get; }

    public TimedBoard Board { get; }

    /// <summary>Plays the frames over and over, and gives the last report and the instructions by method.</summary>
    public static (JsonObject Report, IReadOnlyList<(string Method, long Count)> Profile) Of(
        double[][] frames,
        double rate,
        double speed,
        double seconds
    )
    {
        var (report, profile) = InstructionCounter.Run<string>(Play, frames, rate, speed, seconds);
        return (JsonNode.Parse(report)!.AsObject(), profile);
    }

    public void RunUntil(Func<bool> isDone)
    {
        while (!isDone())
        {
            if (!Board.Monitor.Step())
                Processor.Idle(TimedBoard.TickSeconds);

            Links.CatchUp();
        }
    }

    public static void Send(string command, Link link) => link.Deliver(SerialLines.Seal(command));

    /// <summary>
    /// Runs until so many frames have been counted or lost, and gives the report with the open ranges up to date.
    /// </summary>
    public string Finish(long frames)
    {
        var monitor = Board.Monitor;
        monitor.FramesLeft = frames - monitor.Ledger.Engine!.Frames - monitor.Ledger.LostFrames;
        RunUntil(() => monitor.FramesLeft <= 0);
        monitor.ShutDown();
        return Encoding.ASCII.GetString(Links.Serial.Take(MessageKind.Report)!);
    }

    private static string Play(double[][] frames, double rate, double speed, double seconds)
    {
        // Whole counts pass through the converter unchanged, as they do into analyze.
        double[][] counts = Array.ConvertAll(frames, frame =>
            Array.ConvertAll(frame, reading => DamageCounter.ToCounts(reading) / 16.0)
        );
        var run = new TimedRun(frame => counts[frame % counts.Length], rate, speed);
        Array.Clear(InstructionCounter.Counts);
        return run.Finish((long)Math.Round(seconds * rate));
    }
}
