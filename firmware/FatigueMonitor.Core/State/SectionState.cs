using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Rainflow;

namespace FatigueMonitor.Core.State;

/// <summary>The stored form of each <see cref="Section"/>.</summary>
internal static class SectionState
{
    /// <summary>An inner cycle's size is stored in 63rds of its range's, which takes one byte.</summary>
    private const int WholeRange = 63;

    /// <summary>A bin's variance is stored this much coarser, which takes three bytes at most.</summary>
    private const int VarianceShift = 6;

    /// <summary>
    /// The tally must be without its open ranges. The events stop short of the position <paramref name="end"/>.
    /// </summary>
    public static void Write(CycleAccumulator accumulator, ByteWriter writer, int end)
    {
        Tally tally = accumulator.Tally;
        Begin(writer, Section.MoreSums, 2 * (Tally.Sums - EngineState.FirstSums));
        for (int sum = EngineState.FirstSums; sum < Tally.Sums; sum++)
        {
            writer.Write(tally.Wholes[sum]);
            writer.Write(tally.Fractions[sum]);
        }

        WriteSpectrum(tally.Spectrum, writer);
        WriteInnerCycles(accumulator.Counters, writer);
        Begin(writer, Section.PeakStress, 1);
        writer.Write(accumulator.Peak.Carried);
        EventState.WriteClock(accumulator.Path, accumulator.Events.Gaps, writer);
        EventState.Write(accumulator.Events, writer, end - writer.Position);
        writer.Write((int)Section.End);
    }

    /// <summary>Call it before the open ranges are read, and <see cref="ScaleInnerCycles"/> after.</summary>
    public static void Read(CycleAccumulator accumulator, ByteReader reader)
    {
        for (Section section; (section = (Section)reader.ReadInt(0, int.MaxValue)) != Section.End; )
        {
            int count = reader.ReadInt(0, int.MaxValue);
            if (section == Section.MoreSums)
                count -= ReadSums(accumulator.Tally, reader, count);
            else if (section == Section.Spectrum)
                count -= ReadSpectrum(accumulator.Tally.Spectrum, reader, count);
            else if (section == Section.InnerCycles)
                count -= ReadInnerCycles(accumulator.Counters, reader, count);
            else if (section == Section.Clock)
                count -= EventState.ReadClock(accumulator.Path, accumulator.Events.Gaps, reader, count);
            else if (section == Section.Events)
                count -= EventState.Read(accumulator.Events, reader, count);
            else if (section == Section.PeakStress && count-- > 0)
                accumulator.Peak.Carried = reader.ReadInt(0, int.MaxValue);

            for (; count > 0; count--)
                reader.ReadLong();
        }
    }

    public static void ScaleInnerCycles(AxisCounter counter)
    {
        for (int range = 0; range < AxisCounter.MaxDepth; range++)
        {
            long size = range < counter.Depth ? counter.Size(range) : 0;
            counter.InnerSize[range] = (int)(size * counter.InnerSize[range] / WholeRange);
        }
    }

    public static void Begin(ByteWriter writer, Section section, int count)
    {
        writer.Write((int)section);
        writer.Write(count);
    }

    private static int ReadSums(Tally tally, ByteReader reader, int count)
    {
        int read = 0;
        for (int sum = EngineState.FirstSums; sum < Tally.Sums && read + 2 <= count; sum++, read += 2)
        {
            tally.Wholes[sum] = reader.ReadCount();
            tally.Fractions[sum] = reader.ReadCount();
            ByteReader.Require(tally.Fractions[sum] >> FixedPoint.DamageBits == 0);
        }

        return read;
    }

    private static void WriteSpectrum(StressSpectrum spectrum, ByteWriter writer)
    {
        long[] cycles = spectrum.Cycles;
        int end = StressSpectrum.Bins;
        while (end > 0 && cycles[end - 1] == 0)
            end--;

        Begin(writer, Section.Spectrum, 3 * end);
        for (int bin = 0; bin < end; bin++)
        {
            if (bin % 32 == 0)
                writer.Pace?.Attend();

            bool isEmpty = cycles[bin] == 0;
            writer.Write(cycles[bin]);
            writer.Write(isEmpty ? 0 : spectrum.MeanPlace(bin));
            writer.Write(isEmpty ? 0 : (spectrum.Variance(bin) + (1 << (VarianceShift - 1))) >> VarianceShift);
        }
    }

    private static int ReadSpectrum(StressSpectrum spectrum, ByteReader reader, int count)
    {
        ByteReader.Require(count <= 3 * StressSpectrum.Bins);
        for (int bin = 0; bin < count / 3; bin++)
        {
            long cycles = reader.ReadCount();
            ByteReader.Require(cycles < 1L << 51);
            spectrum.Set(
                bin,
                cycles,
                reader.ReadInt(0, 1 << 12),
                reader.ReadInt(0, 1 << (22 - VarianceShift)) << VarianceShift
            );
        }

        return count / 3 * 3;
    }

    private static void WriteInnerCycles(AxisCounter[] counters, ByteWriter writer)
    {
        Begin(
            writer,
            Section.InnerCycles,
            3 + (2 * (counters[0].OpenRanges + counters[1].OpenRanges + counters[2].OpenRanges))
        );
        foreach (AxisCounter counter in counters)
        {
            writer.Write(counter.OpenRanges);
            for (int range = 0; range < counter.OpenRanges; range++)
            {
                long size = counter.Size(range),
                    inner = counter.InnerSize[range];
                writer.Write(inner >= size ? WholeRange : ((inner * WholeRange) + (size >> 1)) / size);
                writer.Write(counter.InnerLegs[range]);
            }
        }
    }

    private static int ReadInnerCycles(AxisCounter[] counters, ByteReader reader, int count)
    {
        int read = 0;
        foreach (AxisCounter counter in counters)
        {
            int ranges = reader.ReadInt(0, AxisCounter.MaxDepth);
            ByteReader.Require((read += 1 + (2 * ranges)) <= count);
            for (int range = 0; range < ranges; range++)
            {
                counter.InnerSize[range] = reader.ReadInt(0, WholeRange);
                counter.InnerLegs[range] = reader.ReadInt(0, AxisCounter.MostInnerLegs);
            }
        }

        return read;
    }
}
