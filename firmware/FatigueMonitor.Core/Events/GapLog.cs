using System;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Rainflow;

namespace FatigueMonitor.Core.Events;

/// <summary>
/// Turns a tick of the path into a time that includes the frames lost before it. The path itself leaves them out,
/// since a gap would weigh on a loop as a long stay at one point.
/// </summary>
internal sealed class GapLog
{
    private const int Stretches = 6,
        Latest = 2 * (Stretches - 1),
        Total = 2 * Stretches;

    /// <summary>Only the ends of an axis's largest open ranges can wait through many gaps to be events.</summary>
    private const int DeepestLevel = 8;

    /// <summary>
    /// For each stretch between gaps, oldest first: its first tick, and all frames lost before it.
    /// Then all frames lost so far.
    /// </summary>
    public readonly long[] Entries = new long[Total + 1];

    public long Lost
    {
        get => Entries[Total];
        set => Entries[Total] = value;
    }

    public long TimeOf(long tick)
    {
        int at = Latest;
        while (at > 0 && Entries[at] > tick)
            at -= 2;

        return tick + Entries[at + 1];
    }

    /// <summary>After a gap, begins a stretch, and joins the one that matters least to the one before it.</summary>
    public void BeforeFrames(StrainPath path, AxisCounter[] counters)
    {
        if (Entries[Latest + 1] == Entries[Total])
            return;

        int dropped = LeastNeeded(path, counters);
        Array.Copy(Entries, dropped + 2, Entries, dropped, Latest - dropped);
        Entries[Latest] = path.Now;
        Entries[Latest + 1] = Lost;
    }

    /// <summary>How far from the present load the open turning points between two ticks lie.</summary>
    private static int Prominence(StrainPath path, AxisCounter[] counters, long start, long end)
    {
        int greatest = 0;
        foreach (AxisCounter counter in counters)
        {
            int levels = counter.Depth < DeepestLevel ? counter.Depth : DeepestLevel;
            for (int level = 0; level < levels && path.Time[counter.At[level]] < end; level++)
            {
                if (path.Time[counter.At[level]] < start)
                    continue;

                int distance = counter.Level[level] - path.Axis(counter.Axis)[path.Count - 1];
                distance = distance < 0 ? -distance : distance;
                greatest = distance > greatest ? distance : greatest;
            }
        }

        return greatest;
    }

    /// <summary>The latest always stays, since its loops are still closing.</summary>
    private int LeastNeeded(StrainPath path, AxisCounter[] counters)
    {
        int least = int.MaxValue,
            leastAt = 0;
        for (int at = 0; at < Latest && least > 0; at += 2)
        {
            int prominence = Prominence(path, counters, at == 0 ? 0 : Entries[at], Entries[at + 2]);
            if (prominence < least)
            {
                least = prominence;
                leastAt = at;
            }
        }

        return leastAt;
    }
}
