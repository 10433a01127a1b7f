using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Rainflow;

namespace FatigueMonitor.Core.State;

/// <summary>
/// The stored form of the open ranges: every turning point, and as much of the path between them as fits.
/// The path in memory is left as it is, so that a checkpoint never changes what is counted.
/// </summary>
internal static class ResidueState
{
    private const int MostPoints = 192,
        MostInHaste = 96;

    /// <summary>
    /// Bytes for a point's axes, its three strains and a step of time under 2^41, and for the count of points.
    /// </summary>
    private const int LongestPoint = 19,
        LongestCount = 3;

    /// <summary>What the turning points alone may take.</summary>
    public static int LeastBytes(AxisCounter[] counters) =>
        LongestCount + (LongestPoint * (4 + counters[0].Depth + counters[1].Depth + counters[2].Depth));

    public static void Write(CycleAccumulator accumulator, ByteWriter writer, int bytesLeft)
    {
        StrainPath path = accumulator.Path;
        byte[] marks = accumulator.Picker.Marks;
        int room = (bytesLeft - LongestCount) / LongestPoint,
            most = accumulator.Pace.Haste == 0 ? MostPoints : MostInHaste;
        int count = accumulator.StoredPoints.Mark(room < most ? room : most);
        writer.Write(count);
        long timeBefore = 0;
        for (int i = 0; count > 0; count--)
        {
            while (marks[i] == 0)
                i++;

            writer.Write(marks[i] / StoredPoints.TurnsOfU);
            writer.Write(path.U[i]);
            writer.Write(path.V[i]);
            writer.Write(path.W[i]);
            writer.Write(path.Time[i] - timeBefore);
            timeBefore = path.Time[i];
            marks[i] = 0;
            if (count % 32 == 0)
                accumulator.Pace.Attend();
        }
    }

    public static void Read(CycleAccumulator accumulator, ByteReader reader)
    {
        StrainPath path = accumulator.Path;
        int[] turns = new int[3];
        path.ThinnedUntil = path.Count = reader.ReadInt(0, MostPoints);
        for (int i = 0; i < path.Count; i++)
        {
            int axes = reader.ReadInt(0, 7);
            path.U[i] = reader.ReadInt(-EngineState.LargestCoordinate, EngineState.LargestCoordinate);
            path.V[i] = reader.ReadInt(-EngineState.LargestCoordinate, EngineState.LargestCoordinate);
            path.W[i] = reader.ReadInt(-EngineState.LargestCoordinate, EngineState.LargestCoordinate);
            long step = reader.ReadCount();
            ByteReader.Require(step < path.Now - (i == 0 ? 0 : path.Time[i - 1]));
            path.Time[i] = (i == 0 ? 0 : path.Time[i - 1]) + step;
            for (int axis = 0; axis < 3; axis++)
            {
                if (((axes >> axis) & 1) == 0)
                    continue;

                ByteReader.Require(turns[axis] <= AxisCounter.MaxDepth);
                accumulator.Counters[axis].At[turns[axis]++] = i;
            }
        }

        for (int axis = 0; axis < 3 && path.Count > 0; axis++)
            Resume(accumulator.Counters[axis], turns[axis], path.Axis(axis), path);
    }

    private static void Resume(AxisCounter counter, int turns, int[] values, StrainPath path)
    {
        ByteReader.Require(turns > 0);
        int[] at = counter.At;
        if (turns == 1)
            at[1] = at[0];

        counter.Depth = turns == 1 ? 1 : turns - 1;
        for (int turn = 0; turn < counter.Depth; turn++)
        {
            counter.Level[turn] = values[at[turn]];
            ByteReader.Require(
                turns == 1
                    || (values[at[turn + 1]] != values[at[turn]] && path.Time[at[turn + 1]] > path.Time[at[turn]])
            );
        }

        int extreme = values[at[counter.Depth]];
        counter.IsRising = extreme >= counter.Level[counter.Depth - 1];
        counter.SetExtreme(extreme);
        counter.LastClosed = path.Time[path.Count - 1];
        SectionState.ScaleInnerCycles(counter);
    }
}
