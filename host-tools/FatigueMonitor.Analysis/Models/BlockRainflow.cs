using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FatigueMonitor.Analysis.Loops;

namespace FatigueMonitor.Analysis.Models;

/// <summary>
/// Rainflow on a signal that repeats. Counted from its highest value round to the same again, every cycle closes.
/// </summary>
internal static class BlockRainflow
{
    private const int GroupFrames = 64;

    /// <summary>
    /// Takes a cycle by the indices of its two turning points and of the first frame that regains its level.
    /// They may run past the end.
    /// </summary>
    public delegate void CycleAction(int start, int turn, int end);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Count(double[] signal, double gate, CycleAction onCycle)
    {
        int length = signal.Length;
        double extreme = Extent.Of(signal).High;
        int extremeAt = Array.IndexOf(signal, extreme);
        int last = extremeAt + length;
        var open = new (int At, double Level)[64];
        open[0] = (extremeAt, extreme);
        int depth = 1;
        double direction = -1;
        int runEnd = extremeAt;
        for (int first = extremeAt + 1; first <= last; first += GroupFrames)
        {
            for (ulong ends = RunEnds(signal, first, last); ends != 0; ends &= ends - 1)
            {
                int frame = runEnd + 1;
                runEnd = first + BitOperations.TrailingZeroCount(ends);
                double value = At(signal, runEnd);
                double advance = (value - extreme) * direction;
                if (advance < -gate)
                {
                    if (depth == open.Length)
                        Array.Resize(ref open, 2 * depth);

                    open[depth++] = (extremeAt, extreme);
                    direction = -direction;
                }
                else if (advance <= 0)
                {
                    continue;
                }

                (extreme, extremeAt) = (value, runEnd);
                for (; depth > 1 && (value - open[depth - 2].Level) * direction >= 0; depth -= 2)
                {
                    var (start, level) = open[depth - 2];
                    while ((At(signal, frame) - level) * direction < 0)
                        frame++;

                    onCycle(start, open[depth - 1].At, frame);
                }

                if (depth == 0)
                {
                    open[depth++] = (runEnd, value);
                    direction = -1;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double At(double[] signal, int frame) =>
        signal[frame < signal.Length ? frame : frame - signal.Length];

    /// <summary>
    /// A bit for each frame of a group that ends a rise or a fall. On noise, a branch for each frame costs far more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong RunEnds(double[] signal, int first, int last)
    {
        var (rising, falling) = Steps(signal, first - 1, last);
        double here = At(signal, Math.Min(last, first + GroupFrames - 1));
        double next = At(signal, Math.Min(last, first + GroupFrames));
        ulong risingNext = (rising >> 1) | (next > here ? 1UL << (GroupFrames - 1) : 0);
        ulong fallingNext = (falling >> 1) | (next < here ? 1UL << (GroupFrames - 1) : 0);
        return (rising & ~risingNext) | (falling & ~fallingNext);
    }

    /// <summary>A bit for each step of a group. Beyond the last frame the signal is level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Rising, ulong Falling) Steps(double[] signal, int from, int last)
    {
        var (rising, falling) = (0UL, 0UL);
        int offset = from < signal.Length ? from : from - signal.Length;
        if (from + GroupFrames <= last && offset + GroupFrames < signal.Length)
        {
            for (int step = 0; step < GroupFrames; step += Vector256<double>.Count)
            {
                var before = Vector256.Create(signal, offset + step);
                var after = Vector256.Create(signal, offset + step + 1);
                rising |= (ulong)Vector256.GreaterThan(after, before).ExtractMostSignificantBits() << step;
                falling |= (ulong)Vector256.LessThan(after, before).ExtractMostSignificantBits() << step;
            }

            return (rising, falling);
        }

        for (int step = 0; step < Math.Min(GroupFrames, last - from); step++)
        {
            double change = At(signal, from + step + 1) - At(signal, from + step);
            rising |= (change > 0 ? 1UL : 0) << step;
            falling |= (change < 0 ? 1UL : 0) << step;
        }

        return (rising, falling);
    }
}
