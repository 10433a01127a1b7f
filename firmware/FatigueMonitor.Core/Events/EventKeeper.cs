using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Core.Rainflow;

namespace FatigueMonitor.Core.Events;

/// <summary>Notes the loops that are damaging enough to be events, and adds the open ranges when it is read.</summary>
internal sealed class EventKeeper
{
    /// <summary>Half cycles arrive a share at a time, and the first shares must not push out an event.</summary>
    private const int Spare = 2;

    /// <summary>
    /// An axis with under 1/8 of a loop's range, or 1/64 of its damage, says nothing of when it peaked.
    /// </summary>
    private const int NegligibleBits = 3,
        NegligibleCycles = 1 << (FixedPoint.CycleBits - 1 - (2 * NegligibleBits));

    /// <summary>A half cycle's share this much under the least event is not worth its search.</summary>
    private const int LeastShareBits = 3;

    /// <summary>
    /// In frames: how far noise moves a peak between the axes, and how far a shock's two peaks lie apart.
    /// </summary>
    private const int SameMoment = 3,
        BriefestShock = 10;

    public readonly EventList Closed = new(EventList.Most + Spare);
    public readonly GapLog Gaps = new();

    /// <summary>Hull, Itoh or Sn: the damage that events are ranked by.</summary>
    public DamageSum Figure;

    private readonly LoopAssessor _assessor;
    private readonly Profile _profile;

    public EventKeeper(Profile profile, LoopAssessor assessor)
    {
        _profile = profile;
        _assessor = assessor;

        Figure = profile.HasDesignCurve ? DamageSum.Sn : DamageSum.Hull;
    }

    /// <summary>On the clock that events are timed by.</summary>
    public long Now => Path.Now + Gaps.Lost;

    private StrainPath Path => _assessor.Box.Path;

    /// <summary>Offers the assessor's loop, unless it is only a half cycle.</summary>
    public void NoteLoop(int axis, int first, int far, int last)
    {
        long damage = DamageOf(_assessor.Loop);
        if (damage <= Closed.Least || far == last)
            return;

        if (!_assessor.IsStraight)
        {
            // A lesser axis's loop may hold another axis's shock, and takes only its share of that.
            Box box = _assessor.Box;
            long range =
                axis == 0 ? box.RangeU
                : axis == 1 ? box.RangeV
                : box.RangeW;
            if (range <= box.LargestRange >> NegligibleBits)
                return;

            long ratio = (range << (FixedPoint.CycleBits / 2)) / box.LargestRange;
            damage = Tally.Part(damage, ratio * ratio);
            if (damage <= Closed.Least)
                return;
        }

        int peak = PeakFinder.Peak(Path, _profile, axis, first, far);
        int reach = PeakFinder.Reach(Path, axis, peak, first + far - peak, last, SameMoment);
        int tag = (Contribution.PositionOf(_assessor.Loop, _profile) << EventList.KindBits) + axis;
        Closed.AddLoop(Gaps.TimeOf(Path.Time[peak]), reach, damage, tag, SameMoment * Path.TicksInFrame);
    }

    /// <summary>Offers the assessor's loop, which is a counter's oldest range and a half cycle for good.</summary>
    public void NoteSettled(AxisCounter counter)
    {
        int cycles = _assessor.Shares.Of(counter.Axis) >> 1;
        long damage = Tally.Part(DamageOf(_assessor.Loop), cycles);
        if (cycles >= NegligibleCycles && damage > Closed.Least >> LeastShareBits)
        {
            AddHalf(
                Closed,
                counter,
                0,
                counter.At[counter.Depth],
                damage,
                Contribution.PositionOf(_assessor.Loop, _profile)
            );
        }
    }

    /// <summary>With the open ranges as they were last assessed.</summary>
    public EventList Read(AxisCounter[] counters, Residue residue, Pace pace)
    {
        var all = new EventList(4 * EventList.Most);
        for (int index = 0; index < Closed.Count; index++)
        {
            if (Closed.Kind(index) == EventList.Halves)
                all.Insert(Closed, index);
        }

        foreach (AxisCounter counter in counters)
            AddOpenRanges(all, counter, residue, pace);

        for (int index = 0; index < Closed.Count; index++)
        {
            if (Closed.Kind(index) != EventList.Halves)
            {
                all.AddLoop(
                    Closed.Times[index],
                    Closed.Reaches[index],
                    Closed.Damages[index],
                    Closed.Tags[index],
                    SameMoment * Path.TicksInFrame
                );
            }
        }

        pace.Attend();
        all.Count = all.Count < EventList.Most ? all.Count : EventList.Most;
        return all;
    }

    private void AddOpenRanges(EventList all, AxisCounter counter, Residue residue, Pace pace)
    {
        long[] records = residue.Records;
        for (int range = 0; range < counter.OpenRanges; range++)
        {
            int at = residue.RecordOf(counter, range);
            if (at < 0)
                continue;

            long damage = records[at + (int)Figure],
                tagsAndCycles = records[at + Contribution.TagsAndCycles];
            if ((int)tagsAndCycles < NegligibleCycles || damage <= Closed.Least >> LeastShareBits)
                continue;

            AddHalf(
                all,
                counter,
                range,
                Path.Count - 1,
                damage,
                (int)(tagsAndCycles >> (32 + Contribution.PositionShift))
            );
            pace.Attend();
        }
    }

    private void AddHalf(EventList list, AxisCounter counter, int range, int newest, long damage, int position)
    {
        int first = counter.At[range],
            far = counter.At[range + 1];
        int peak = PeakFinder.Peak(Path, _profile, counter.Axis, first, far);
        int reach = PeakFinder.Reach(Path, counter.Axis, peak, first + far - peak, newest, BriefestShock);
        list.AddHalf(Gaps.TimeOf(Path.Time[peak]), reach, damage, position);
    }

    private long DamageOf(Loop loop) =>
        Figure == DamageSum.Hull ? loop.HullDamage
        : Figure == DamageSum.Sn ? loop.SnDamage
        : loop.ItohDamage;
}
