using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Events;
using FatigueMonitor.Core.Paths;

namespace FatigueMonitor.Core.State;

/// <summary>The stored form of the events, and of the clock that they are timed by.</summary>
internal static class EventState
{
    private const int NumbersInEvent = 4,
        LongestEvent = 25;

    /// <summary>Earlier than any event that a change of rate can have moved.</summary>
    private const long Earliest = -1L << 56;

    public static void WriteClock(StrainPath path, GapLog gaps, ByteWriter writer)
    {
        int entries = gaps.Lost == 0 ? 0 : gaps.Entries.Length;
        SectionState.Begin(writer, Section.Clock, 2 + entries);
        writer.Write(path.Now);
        writer.Write(path.TicksInFrame);
        for (int entry = 0; entry < entries; entry++)
            writer.Write(gaps.Entries[entry]);
    }

    /// <summary>Gives how many numbers it has read.</summary>
    public static int ReadClock(StrainPath path, GapLog gaps, ByteReader reader, int count)
    {
        ByteReader.Require(count >= 2);
        path.Now = reader.ReadCount();
        path.TicksInFrame = reader.ReadInt(1, StrainPath.TicksInUnevenFrame);
        int entries = count - 2 < gaps.Entries.Length ? 0 : gaps.Entries.Length;
        for (int entry = 0; entry < entries; entry++)
            gaps.Entries[entry] = reader.ReadCount();

        return 2 + entries;
    }

    /// <summary>The open ranges come first, so the least events are left out if the room is short.</summary>
    public static void Write(EventKeeper keeper, ByteWriter writer, int room)
    {
        EventList events = keeper.Closed;
        int fitting = room < 0 ? 0 : room / LongestEvent,
            count = events.Count < fitting ? events.Count : fitting;
        SectionState.Begin(writer, Section.Events, 1 + (NumbersInEvent * count));
        writer.Write((int)keeper.Figure);
        writer.Pace?.Attend();
        for (int index = 0; index < count; index++)
        {
            writer.Write(events.Times[index]);
            writer.Write(events.Reaches[index]);
            writer.Write(events.Damages[index]);
            writer.Write(events.Tags[index]);
        }

        writer.Pace?.Attend();
    }

    /// <summary>Gives how many numbers it has read.</summary>
    public static int Read(EventKeeper keeper, ByteReader reader, int count)
    {
        const int MostTag = (StressSpectrum.Bins << (StressSpectrum.PlaceBits + EventList.KindBits)) - 1;
        ByteReader.Require(count > 0);
        keeper.Figure = (DamageSum)reader.ReadInt(0, (int)DamageSum.Sn);
        int read = 1;
        for (; read + NumbersInEvent <= count; read += NumbersInEvent)
        {
            long time = reader.ReadLong();
            ByteReader.Require(time > Earliest);
            keeper.Closed.Insert(time, reader.ReadInt(0, int.MaxValue), reader.ReadCount(), reader.ReadInt(0, MostTag));
        }

        return read;
    }

    /// <summary>
    /// Damage by another figure or curve cannot be ranked against what follows, so such events are dropped.
    /// </summary>
    public static void Carry(Engine from, Engine to)
    {
        EventKeeper keeper = to.Accumulator.Events;
        keeper.Closed.Clear();
        keeper.Gaps.Lost = from.Accumulator.Events.Gaps.Lost;
        bool isRepriced = keeper.Figure == DamageSum.Sn && !to.Profile.HasCurveOf(from.Profile);
        if (isRepriced || keeper.Figure != from.Accumulator.Events.Figure)
            return;

        EventList events = from.FindEvents();
        for (int index = 0; index < events.Count; index++)
            keeper.Closed.Insert(events, index);
    }
}
