using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Core;

namespace FatigueMonitor.Benchmarks.Instructions;

/// <summary>
/// Instructions for each frame of a workload played over and over in blocks of 32. A young ledger has nearly every loop
/// searched, so the sustained figure is taken after an hour at 100 frames a second, and the first pass is given apart.
/// </summary>
internal sealed record EngineCosts(
    double Sustained,
    double FirstPass,
    long WorstBlock,
    long WorstSustainedBlock,
    IReadOnlyList<(string Method, long Count)> Profile
)
{
    public const int MeasuredFrames = MeasuredPasses * Workloads.FramesInPass;

    private const int WarmUpPasses = 90,
        MeasuredPasses = 30,
        BlockFrames = 32;

    public static EngineCosts Of(string workload, bool withDesignCurveAndNotch = false, bool overloaded = false)
    {
        var (counts, profile) = InstructionCounter.Run<long[]>(Play, workload, withDesignCurveAndNotch, overloaded);
        return new EngineCosts(
            Math.Round((double)counts[0] / MeasuredFrames, 1),
            Math.Round((double)counts[1] / Workloads.FramesInPass, 1),
            counts[2],
            counts[3],
            profile
        );
    }

    /// <summary>By method, in the first pass alone.</summary>
    public static IReadOnlyList<(string Method, long Count)> ProfileOfFirstPass(string workload) =>
        InstructionCounter.Run<long>(PlayOnce, workload).Profile;

    public static double OfSixteenAngles(string workload) =>
        Math.Round((double)InstructionCounter.Run<long>(PlayAngles, workload).Result / Workloads.FramesInPass, 1);

    private static long[] Play(string workload, bool withDesignCurveAndNotch, bool overloaded)
    {
        int[] frames = Workloads.Frames(workload);
        var engine = new Engine(ProfileCompiler.Compile(Workloads.Point(withDesignCurveAndNotch)))
        {
            Overloaded = overloaded,
        };
        long Block(int block)
        {
            int firstFrame = block * BlockFrames % Workloads.FramesInPass;
            return InstructionCounter.Count(() => engine.Feed(frames, firstFrame, BlockFrames));
        }

        List<long> Passes(int passes) =>
            [.. Enumerable.Range(0, passes * Workloads.FramesInPass / BlockFrames).Select(Block)];

        var (first, warmUp) = (Passes(1), Passes(WarmUpPasses - 1));
        Array.Clear(InstructionCounter.Counts);
        var measured = Passes(MeasuredPasses);
        return [measured.Sum(), first.Sum(), first.Concat(warmUp).Concat(measured).Max(), measured.Max()];
    }

    private static long PlayOnce(string workload)
    {
        var (frames, engine) = (Workloads.Frames(workload), new Engine(ProfileCompiler.Compile(Workloads.Point())));
        Array.Clear(InstructionCounter.Counts);
        return InstructionCounter.Count(() => engine.Feed(frames, 0, Workloads.FramesInPass));
    }

    private static long PlayAngles(string workload)
    {
        int[] frames = Workloads.Frames(workload);
        var counter = new Interpreter.AngleCounter(Workloads.Setup().Profile![Core.Profiles.ProfileLayout.Gate]);
        return InstructionCounter.Count(() => counter.Feed(frames, Workloads.FramesInPass));
    }
}
