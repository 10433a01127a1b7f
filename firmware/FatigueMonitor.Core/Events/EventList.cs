using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Core.Events;

/// <summary>
/// The most damaging loops, each with the time of its peak. Three axes see one loop, and a shock's largest range is two
/// half cycles, so entries that share a peak are joined.
/// </summary>
public sealed class EventList
{
    /// <summary>How many an engine gives.</summary>
    public const int Most = 16;

    /// <summary>An entry's kind is the axis that closed its loop, or this.</summary>
    internal const int Halves = 3;

    /// <summary>A tag is the kind, and above it the range's position in the stress spectrum.</summary>
    internal const int KindBits = 2,
        KindMask = 3;

    private const long MostDamage = 1L << 62;

    internal readonly long[] Times,
        Damages;

    /// <summary>How long each peak lasted, in ticks. Two peaks are one if each is within reach of the other.</summary>
    internal readonly int[] Reaches;

    internal readonly int[] Tags;

    /// <summary>The damage that a new entry must exceed.</summary>
    internal long Least;

    internal EventList(int capacity)
    {
        Times = new long[capacity];
        Damages = new long[capacity];
        Reaches = new int[capacity];
        Tags = new int[capacity];
    }

    /// <summary>The most damaging come first.</summary>
    public int Count { get; internal set; }

    /// <summary>The number of the frame that held the peak, from 0.</summary>
    public long Time(int index) => Times[index];

    /// <summary>With <see cref="FixedPoint.DamageBits"/> binary places.</summary>
    public long Damage(int index) => Damages[index];

    internal int Kind(int index) => Tags[index] & KindMask;

    /// <summary>The design stress range, in 1/128 MPa.</summary>
    internal int Range(int index) => StressSpectrum.RangeAt(Tags[index] >> KindBits);

    /// <summary>An axis's share of a half cycle. The shares at one peak add up.</summary>
    internal void AddHalf(long time, int reach, long damage, int position)
    {
        int tag = (position << KindBits) + Halves,
            same = 0;
        while (same < Count && !(Kind(same) == Halves && IsNear(same, time, reach)))
            same++;

        if (same == Count)
        {
            Insert(time, reach, damage, tag);
            return;
        }

        // If any larger part moved the time, a growing load would chain into one event.
        long before = Damages[same],
            sum = before + damage < MostDamage ? before + damage : MostDamage;
        if (damage >> 1 > before)
            Replace(same, time, reach, sum, tag);
        else
            Replace(same, Times[same], Reaches[same], sum, tag > Tags[same] ? tag : Tags[same]);
    }

    /// <summary>A whole loop. Of those that several axes close at one peak, the most damaging stands for all.</summary>
    internal void AddLoop(long time, int reach, long damage, int tag, int ticksOfSameMoment)
    {
        for (int other = 0; other < Count; other++)
        {
            int kind = Kind(other);
            if (kind == (tag & KindMask) || !IsNear(other, time, kind == Halves ? ticksOfSameMoment : reach))
                continue;

            if (damage > Damages[other])
                Replace(other, time, reach, damage, tag);

            return;
        }

        Insert(time, reach, damage, tag);
    }

    /// <summary>Keeps the order, and drops the last entry of a full list.</summary>
    internal void Insert(long time, int reach, long damage, int tag)
    {
        if (Count < Times.Length)
            Replace(Count++, time, reach, damage, tag);
        else if (damage > Least)
            Replace(Count - 1, time, reach, damage, tag);
    }

    internal void Insert(EventList from, int index) =>
        Insert(from.Times[index], from.Reaches[index], from.Damages[index], from.Tags[index]);

    internal void Clear() => Least = Count = 0;

    /// <summary>For a clock that goes on from <paramref name="now"/> at another rate.</summary>
    internal void Rescale(long now, long oldRate, long newRate)
    {
        for (int index = 0; index < Count; index++)
        {
            long age = now - Times[index];
            Times[index] = now - (age / oldRate * newRate) - (age % oldRate * newRate / oldRate);
        }
    }

    /// <summary>For a clock whose every tick has become so many.</summary>
    internal void Refine(int ticks)
    {
        for (int index = 0; index < Count; index++)
        {
            Times[index] *= ticks;
            Reaches[index] = Reaches[index] < int.MaxValue / ticks ? Reaches[index] * ticks : int.MaxValue;
        }
    }

    private bool IsNear(int index, long time, int reach)
    {
        long apart = time > Times[index] ? time - Times[index] : Times[index] - time;
        return apart <= reach && apart <= Reaches[index];
    }

    /// <summary>The damage must be no less than that of the entries after it.</summary>
    private void Replace(int index, long time, int reach, long damage, int tag)
    {
        for (; index > 0 && Damages[index - 1] < damage; index--)
        {
            Times[index] = Times[index - 1];
            Reaches[index] = Reaches[index - 1];
            Damages[index] = Damages[index - 1];
            Tags[index] = Tags[index - 1];
        }

        Times[index] = time;
        Reaches[index] = reach;
        Damages[index] = damage;
        Tags[index] = tag;
        Least = Count < Times.Length ? 0 : Damages[Count - 1];
    }
}
