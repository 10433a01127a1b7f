using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Loops;

namespace FatigueMonitor.Core.State;

/// <summary>The stored form of an engine: its totals, then its open ranges. docs/formats.md lists the fields.</summary>
internal static class EngineState
{
    public const int Format = 2;

    /// <summary>The sums that stand before the matrix. The others have a section.</summary>
    public const int FirstSums = (int)DamageSum.FirstFNpClass + Tally.FNpClasses;

    /// <summary>No coordinate on an axis reaches this.</summary>
    public const int LargestCoordinate = (1 << 25) - 1;

    private const int LongestWorstLoop = 60 + (4 * 3 * WorstLoop.MostPoints);

    public static void Write(Engine engine, ByteWriter writer)
    {
        int start = writer.Position;
        writer.Write(engine.Frames);
        writer.Write(engine.SkippedFrames);
        for (int gauge = 0; gauge < Engine.Gauges; gauge++)
        {
            writer.Write(engine.Extremes.Lowest(gauge));
            writer.Write(engine.Extremes.Highest(gauge));
        }

        // Open ranges are stored as a path, so they are taken out of the totals while those are written.
        Tally tally = engine.Tally;
        engine.Accumulator.Residue.AddToTally(-1);
        writer.Write(tally.Cycles);
        writer.Write(tally.EarlyClosures);
        writer.Write(tally.Wholes, FirstSums);
        writer.Write(tally.Fractions, FirstSums);
        writer.Write(tally.Matrix.CellCycles, CycleMatrix.Cells);
        writer.Write(tally.Matrix.CellDamage, CycleMatrix.Cells);
        int stillToCome = LongestWorstLoop + ResidueState.LeastBytes(engine.Accumulator.Counters);
        SectionState.Write(engine.Accumulator, writer, start + Engine.LongestState - stillToCome);
        engine.Accumulator.Residue.AddToTally(1);

        WorstLoop worst = engine.Accumulator.Worst;
        writer.Write(worst.Rank);
        writer.Write(worst.HullDamage);
        writer.Write(worst.GammaDev);
        writer.Write(worst.FNp);
        writer.Write(worst.WScale);
        writer.Write(worst.Magnification);
        writer.Write(worst.PointCount);
        writer.Write(worst.Points, 3 * worst.PointCount);
        ResidueState.Write(engine.Accumulator, writer, Engine.LongestState - (writer.Position - start));
    }

    /// <summary>Fills a new engine.</summary>
    public static void Read(Engine engine, ByteReader reader)
    {
        engine.Accumulator.Path.Now = engine.Frames = reader.ReadCount();
        engine.SkippedFrames = reader.ReadCount();
        int[] extremes = new int[2 * Engine.Gauges];
        for (int i = 0; i < extremes.Length; i++)
            extremes[i] = reader.ReadInt(int.MinValue, int.MaxValue);

        engine.Extremes.TryInclude(extremes[0], extremes[2], extremes[4]);
        engine.Extremes.TryInclude(extremes[1], extremes[3], extremes[5]);

        Tally tally = engine.Tally;
        tally.Cycles = reader.ReadCount();
        tally.EarlyClosures = reader.ReadCount();
        reader.ReadCounts(tally.Wholes, FirstSums);
        reader.ReadCounts(tally.Fractions, FirstSums);
        foreach (long fraction in tally.Fractions)
            ByteReader.Require(fraction >> FixedPoint.DamageBits == 0);

        reader.ReadCounts(tally.Matrix.CellCycles, CycleMatrix.Cells);
        reader.ReadCounts(tally.Matrix.CellDamage, CycleMatrix.Cells);
        if (reader.Format > 1)
            SectionState.Read(engine.Accumulator, reader);

        WorstLoop worst = engine.Accumulator.Worst;
        worst.Rank = reader.ReadCount();
        worst.HullDamage = reader.ReadCount();
        worst.GammaDev = reader.ReadInt(0, int.MaxValue);
        worst.FNp = reader.ReadInt(0, 2 * FixedPoint.One);
        worst.WScale = reader.ReadInt(0, 4 * FixedPoint.One);
        worst.Magnification = reader.ReadInt(0, 32 * FixedPoint.One);
        worst.PointCount = reader.ReadInt(0, WorstLoop.MostPoints);
        reader.ReadInts(worst.Points, 3 * worst.PointCount, 4 * LargestCoordinate);
        ResidueState.Read(engine.Accumulator, reader);
        engine.RecomputeResidue();
    }

    /// <summary>
    /// Gives an engine that has no open ranges the totals of another, whose open ranges count there as half cycles for
    /// good.
    /// </summary>
    public static void Carry(Engine from, Engine to)
    {
        from.RecomputeResidue();
        to.Frames = from.Frames;
        to.Accumulator.Path.Now = from.Accumulator.Path.Now;
        to.Accumulator.Path.TicksInFrame = from.Accumulator.Path.TicksInFrame;
        to.SkippedFrames = from.SkippedFrames;
        GaugeExtremes extremes = from.Extremes;
        to.Extremes.TryInclude(extremes.Lowest(0), extremes.Lowest(1), extremes.Lowest(2));
        to.Extremes.TryInclude(extremes.Highest(0), extremes.Highest(1), extremes.Highest(2));
        to.Tally.CopyFrom(from.Tally);
        Repricing.Apply(to.Tally, from.Profile, to.Profile);
        to.Accumulator.Peak.Carried = from.Accumulator.Peak.Measure();
        to.Accumulator.Worst.CopyFrom(from.WorstLoop);
        EventState.Carry(from, to);
    }
}
