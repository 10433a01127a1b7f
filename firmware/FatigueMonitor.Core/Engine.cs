using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Events;
using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Core.Rainflow;
using FatigueMonitor.Core.State;

namespace FatigueMonitor.Core;

/// <summary>
/// Counts one rosette's strains into fatigue damage. Feed it frames and read it at any time.
/// All the memory for counting is allocated by the constructor.
/// </summary>
public sealed class Engine
{
    /// <summary>A frame is three readings in counts, whether or not the layout uses them all.</summary>
    public const int Gauges = 3;

    /// <summary>
    /// Stands for a reading that was not taken. Like any value beyond full scale, it has its frame skipped and counted.
    /// </summary>
    public const int Missing = int.MinValue;

    /// <summary>The most bytes that <see cref="Save"/> writes.</summary>
    public const int LongestState = 7400;

    internal readonly CycleAccumulator Accumulator;

    public Engine(Profile profile)
    {
        Profile = profile;
        Accumulator = new CycleAccumulator(profile);
    }

    public Profile Profile { get; }

    /// <summary>All frames fed, the skipped ones too.</summary>
    public long Frames { get; internal set; }

    public long SkippedFrames { get; internal set; }

    /// <summary>
    /// Closed damage is always current. The totals hold the open ranges as of the last refresh or recomputation.
    /// </summary>
    public Tally Tally => Accumulator.Tally;

    public GaugeExtremes Extremes { get; } = new();

    public WorstLoop WorstLoop =>
        Accumulator.Residue.Worst.Rank > Accumulator.Worst.Rank ? Accumulator.Residue.Worst : Accumulator.Worst;

    /// <summary>f_NP of the last loop that was large enough to measure, as a ratio.</summary>
    public int RecentFNp => Accumulator.RecentFNp;

    /// <summary>
    /// While set, only a sample of the loops is assessed.
    /// That costs precision, but adds no bias and misses no large cycle.
    /// </summary>
    public bool Overloaded
    {
        get => Accumulator.Pace.IsAsked;
        set => Accumulator.Pace.Ask(value ? Pace.UsualHaste : 0);
    }

    /// <summary>
    /// Called often during long work, since the loops of one frame can take seconds.
    /// While it gives true, the engine acts as if overloaded.
    /// </summary>
    public OverloadCheck? IsFallingBehind
    {
        get => Accumulator.Pace.Check;
        set => Accumulator.Pace.Check = value;
    }

    /// <summary>
    /// Counts frames that lie one after another in <paramref name="frames"/>.
    /// How a history is split into calls makes no difference.
    /// </summary>
    public void Feed(int[] frames, int firstFrame, int frameCount)
    {
        StrainPath path = Accumulator.Path;
        for (int end = firstFrame + frameCount; firstFrame < end; )
        {
            // No more than the path has room for, so that the hot loop need not look.
            int count =
                StrainPath.Capacity - path.Count < end - firstFrame
                    ? StrainPath.Capacity - path.Count
                    : end - firstFrame;
            CountFrames(frames, firstFrame, count);
            firstFrame += count;
            Frames += count;
            path.Now += count;
            Accumulator.Flush();
            Accumulator.Pace.Attend();
            if (path.Count == StrainPath.Capacity)
                Accumulator.Compactor.Compact();
        }
    }

    /// <summary>
    /// For a recording whose time steps are uneven: says that the step after the frame just fed is so many sixteenths
    /// of the usual one. From the first call on, feed one frame at a time and call this after each.
    /// </summary>
    internal void SetLastStep(int sixteenths)
    {
        StrainPath path = Accumulator.Path;
        if (path.TicksInFrame == 1)
        {
            const int Ticks = StrainPath.TicksInUnevenFrame;
            path.TicksInFrame = Ticks;
            path.Now = (Ticks * (path.Now - 1)) + 1;
            for (int i = 0; i < path.Count; i++)
                path.Time[i] *= Ticks;

            Accumulator.Events.Closed.Refine(Ticks);
        }

        path.Now += sixteenths - 1;
    }

    /// <summary>Brings the totals nearly up to date at a small average cost, for a live report.</summary>
    public void RefreshResidue() => Accumulator.Residue.Refresh(Accumulator.Counters, Accumulator.Worst);

    /// <summary>Brings the totals fully up to date. They then depend only on the frames fed.</summary>
    public void RecomputeResidue() => Accumulator.Residue.Recompute(Accumulator.Counters);

    /// <summary>
    /// The most damaging loops so far, by the design curve if there is one and else by the hull.
    /// Open ranges count as of the last refresh or recomputation. The list is new, and takes 1.7 KB.
    /// </summary>
    public EventList FindEvents() =>
        Accumulator.Events.Read(Accumulator.Counters, Accumulator.Residue, Accumulator.Pace);

    /// <summary>
    /// Writes the totals and the open ranges, and gives the length. The caller must guard the bytes against corruption.
    /// </summary>
    public int Save(byte[] buffer)
    {
        var writer = new ByteWriter(buffer) { Pace = Accumulator.Pace };
        writer.Write(EngineState.Format);
        EngineState.Write(this, writer);
        return writer.Position;
    }

    /// <summary>An engine that goes on from what <see cref="Save"/> wrote under the same profile.</summary>
    /// <exception cref="System.FormatException">The bytes are not an engine's state.</exception>
    public static Engine Restore(Profile profile, byte[] buffer, int length)
    {
        var engine = new Engine(profile);
        var reader = new ByteReader(buffer, 0, length);
        reader.Format = reader.ReadInt(1, EngineState.Format);
        EngineState.Read(engine, reader);
        return engine;
    }

    /// <summary>
    /// The three axes are written out and their state is held in locals: a call for each would double the cost of a
    /// frame.
    /// </summary>
    private void CountFrames(int[] frames, int firstFrame, int frameCount)
    {
        const int Matrix = ProfileLayout.GaugeToAxes,
            Bits = ProfileLayout.MatrixBits;
        int[] words = Profile.Words;
        long ua = words[Matrix],
            ub = words[Matrix + 1],
            uc = words[Matrix + 2];
        long va = words[Matrix + 3],
            vb = words[Matrix + 4],
            vc = words[Matrix + 5];
        long wa = words[Matrix + 6],
            wb = words[Matrix + 7],
            wc = words[Matrix + 8];
        AxisCounter onU = Accumulator.Counters[0],
            onV = Accumulator.Counters[1],
            onW = Accumulator.Counters[2];
        int gate = onU.Gate;
        int lowU = onU.Low,
            highU = onU.High,
            uAt = onU.At[onU.Depth];
        int lowV = onV.Low,
            highV = onV.High,
            vAt = onV.At[onV.Depth];
        int lowW = onW.Low,
            highW = onW.High,
            wAt = onW.At[onW.Depth];
        GaugeExtremes seen = Extremes;
        long lowA = seen.LowA,
            highA = seen.HighA,
            lowB = seen.LowB,
            highB = seen.HighB,
            lowC = seen.LowC,
            highC = seen.HighC;
        StrainPath path = Accumulator.Path;
        int[] us = path.U,
            vs = path.V,
            ws = path.W;
        long[] times = path.Time;
        long timeOfFrameZero = path.Now - firstFrame;
        int at = path.Count;

        for (int i = Gauges * firstFrame, end = i + (Gauges * frameCount); i < end; i += Gauges)
        {
            long a,
                b,
                c;
            int u = (int)((((a = frames[i]) * ua) + ((b = frames[i + 1]) * ub) + ((c = frames[i + 2]) * uc)) >> Bits);
            int v = (int)(((a * va) + (b * vb) + (c * vc)) >> Bits);
            int w = (int)(((a * wa) + (b * wb) + (c * wc)) >> Bits);

            // Within the gate on every axis, a frame only lengthens the time of the point before it.
            if (u <= highU && u >= lowU && v <= highV && v >= lowV && w <= highW && w >= lowW)
                continue;

            if (a > highA || a < lowA || b > highB || b < lowB || c > highC || c < lowC)
            {
                if (!seen.TryInclude((int)a, (int)b, (int)c))
                {
                    SkippedFrames++;
                    continue;
                }

                lowA = seen.LowA;
                highA = seen.HighA;
                lowB = seen.LowB;
                highB = seen.HighB;
                lowC = seen.LowC;
                highC = seen.HighC;
            }

            us[at] = u;
            vs[at] = v;
            ws[at] = w;
            times[at] = timeOfFrameZero + (i / Gauges);

            if (u > highU)
            {
                if (u < onU.RiseLimit)
                {
                    lowU = (highU = u) - gate;
                }
                else
                {
                    onU.Advance(u, at, lowU, highU, uAt);
                    lowU = onU.Low;
                    highU = onU.High;
                }
                uAt = at;
            }
            else if (u < lowU)
            {
                if (u > onU.FallLimit)
                {
                    highU = (lowU = u) + gate;
                }
                else
                {
                    onU.Advance(u, at, lowU, highU, uAt);
                    lowU = onU.Low;
                    highU = onU.High;
                }
                uAt = at;
            }

            if (v > highV)
            {
                if (v < onV.RiseLimit)
                {
                    lowV = (highV = v) - gate;
                }
                else
                {
                    onV.Advance(v, at, lowV, highV, vAt);
                    lowV = onV.Low;
                    highV = onV.High;
                }
                vAt = at;
            }
            else if (v < lowV)
            {
                if (v > onV.FallLimit)
                {
                    highV = (lowV = v) + gate;
                }
                else
                {
                    onV.Advance(v, at, lowV, highV, vAt);
                    lowV = onV.Low;
                    highV = onV.High;
                }
                vAt = at;
            }

            if (w > highW)
            {
                if (w < onW.RiseLimit)
                {
                    lowW = (highW = w) - gate;
                }
                else
                {
                    onW.Advance(w, at, lowW, highW, wAt);
                    lowW = onW.Low;
                    highW = onW.High;
                }
                wAt = at;
            }
            else if (w < lowW)
            {
                if (w > onW.FallLimit)
                {
                    highW = (lowW = w) + gate;
                }
                else
                {
                    onW.Advance(w, at, lowW, highW, wAt);
                    lowW = onW.Low;
                    highW = onW.High;
                }
                wAt = at;
            }

            at++;
        }

        onU.Store(lowU, highU, uAt);
        onV.Store(lowV, highV, vAt);
        onW.Store(lowW, highW, wAt);
        path.Count = at;
    }
}
