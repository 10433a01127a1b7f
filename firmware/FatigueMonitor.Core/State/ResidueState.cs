using FatigueMonitor.Core.Hull;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Rainflow;

namespace FatigueMonitor.Core.State;

/// <summary>
/// The stored form of the open ranges: every turning point, and as much of the path between them as fits.
/// The path in memory is left as it is, so that a checkpoint never changes what is counted.
/// </summary>
internal static class ResidueState
{
    public const int MostPoints = 128;

    private const int Samples = 3;

    /// <summary>Of a box's six extremes, some are usually its ends.</summary>
    private const int UsualBoxPoints = 3;

    /// <summary>A mark holds these three bits where it is the next turning point of u, v or w.</summary>
    private const int TurnsOfU = 32;

    public static void Write(CycleRecorder recorder, ByteWriter writer)
    {
        StrainPath path = recorder.Path;
        byte[] marks = recorder.Picker.Marks;
        int room = MostPoints, first = path.Count == 0 ? 0 : Mark(recorder, ref room);
        writer.Write(MostPoints - room);
        for (int i = first, before = first, end = path.Count; i < end; i++)
        {
            if (marks[i] == 0)
                continue;

            writer.Write(marks[i] / TurnsOfU);
            writer.Write(path.U[i]);
            writer.Write(path.V[i]);
            writer.Write(path.W[i]);
            writer.Write(path.Time[i] - (i == first ? 0 : path.Time[before]));
            marks[before = i] = 0;
        }
    }

    public static void Read(CycleRecorder recorder, ByteReader reader, long frames)
    {
        StrainPath path = recorder.Path;
        int[] turns = new int[3];
        path.Count = reader.ReadInt(0, MostPoints);
        for (int i = 0; i < path.Count; i++)
        {
            int axes = reader.ReadInt(0, 7);
            path.U[i] = reader.ReadInt(-EngineState.LargestCoordinate, EngineState.LargestCoordinate);
            path.V[i] = reader.ReadInt(-EngineState.LargestCoordinate, EngineState.LargestCoordinate);
            path.W[i] = reader.ReadInt(-EngineState.LargestCoordinate, EngineState.LargestCoordinate);
            long step = reader.ReadCount();
            ByteReader.Require(step < frames - (i == 0 ? 0 : path.Time[i - 1]));
            path.Time[i] = (i == 0 ? 0 : path.Time[i - 1]) + step;
            for (int axis = 0; axis < 3; axis++)
            {
                if (((axes >> axis) & 1) == 0)
                    continue;

                ByteReader.Require(turns[axis] <= AxisCounter.MaxDepth);
                recorder.Counters[axis].At[turns[axis]++] = i;
            }
        }

        for (int axis = 0; axis < 3 && path.Count > 0; axis++)
            Resume(recorder.Counters[axis], turns[axis], axis == 0 ? path.U : axis == 1 ? path.V : path.W, path);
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
            ByteReader.Require(turns == 1 || (values[at[turn + 1]] != values[at[turn]] && path.Time[at[turn + 1]] > path.Time[at[turn]]));
        }

        int extreme = values[at[counter.Depth]];
        counter.IsRising = extreme >= counter.Level[counter.Depth - 1];
        counter.SetExtreme(extreme);
    }

    /// <summary>Gives the first marked index. Room is kept for every segment's box, without which its mean would be wrong; what is left goes to the older, larger ranges.</summary>
    private static int Mark(CycleRecorder recorder, ref int room)
    {
        StrainPath path = recorder.Path;
        byte[] marks = recorder.Picker.Marks;
        int newest = path.Count - 1, first = newest;
        marks[newest] = PointPicker.Extreme;
        room--;
        foreach (AxisCounter counter in recorder.Counters)
        {
            first = counter.At[0] < first ? counter.At[0] : first;
            for (int turn = 0; turn <= counter.Depth; turn++)
            {
                room -= marks[counter.At[turn]] == 0 ? 1 : 0;
                marks[counter.At[turn]] |= (byte)(TurnsOfU << counter.Axis);
            }
        }

        for (int start = first, end, later = MostPoints - room - 2; start < newest; start = end, later--)
        {
            for (end = start + 1; marks[end] == 0;)
                end++;

            bool hasRoom = room - (UsualBoxPoints * later) >= (2 * IncrementalOutline.Directions) + Samples;
            int directions = hasRoom ? IncrementalOutline.Directions : room >= 6 ? 3 : 0;
            if (end == start + 1 || directions == 0)
                continue;

            byte atStart = marks[start], atEnd = marks[end];
            recorder.Outline.Measure(start, end);
            recorder.Picker.MarkOutline(recorder.Outline, directions);
            if (hasRoom)
                recorder.Picker.MarkSamples(path, start, end, Samples);

            marks[start] = atStart;
            marks[end] = atEnd;
            for (int i = start + 1; i < end; i++)
                room -= marks[i] == 0 ? 0 : 1;
        }

        return first;
    }
}
