using System;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Rainflow;

/// <summary>
/// Keeps the open ranges in the tally as half cycles. Each is assessed again only after it has changed.
/// </summary>
internal sealed class Residue
{
    private const int Slots = 3 * AxisCounter.MaxDepth;

    /// <summary>Work is reckoned in thousands of instructions. This is what a refresh may spend on average.</summary>
    private const int WorkForEachRefresh = 3;

    public readonly WorstLoop Worst = new();

    /// <summary>By axis × MaxDepth + range: what the range added to the tally.</summary>
    public readonly long[] Records = new long[Slots * Contribution.Length];

    /// <summary>The size that each range had when it was assessed, or 0.</summary>
    private readonly int[] _assessedSize = new int[Slots];
    private readonly bool[] _isEntered = new bool[Slots];
    private readonly int[] _largestAssessed = new int[3];
    private readonly Profile _profile;
    private readonly Tally _tally;
    private readonly LoopAssessor _assessor;
    private int _work;

    public Residue(Profile profile, Tally tally, LoopAssessor assessor)
    {
        _profile = profile;
        _tally = tally;
        _assessor = assessor;
    }

    /// <summary>The counter's top two ranges have become a cycle, and the one below now reaches past them.</summary>
    public void RemoveTopPair(AxisCounter counter)
    {
        int slot = (counter.Axis * AxisCounter.MaxDepth) + counter.Depth - 2;
        _assessedSize[slot - 1] = 0;
        if (_isEntered[slot])
            Remove(slot);

        if (_isEntered[slot + 1])
            Remove(slot + 1);
    }

    /// <summary>The older of the counter's two ranges has been settled.</summary>
    public void RemoveOldest(AxisCounter counter)
    {
        int slot = counter.Axis * AxisCounter.MaxDepth,
            at = slot * Contribution.Length;
        Remove(slot);
        Array.Copy(Records, at + Contribution.Length, Records, at, Contribution.Length);
        _isEntered[slot] = _isEntered[slot + 1];
        _isEntered[slot + 1] = false;
        _assessedSize[slot + 1] = 0;
    }

    /// <summary>
    /// Catches up on changed ranges, largest first, for a bounded average cost. A range of record size never waits.
    /// </summary>
    public void Refresh(AxisCounter[] counters, WorstLoop worstCounted)
    {
        _work = _work < 0 ? _work + WorkForEachRefresh : WorkForEachRefresh;
        int assessedFirst = -1,
            assessedLast = -1;
        while (assessedFirst >= 0 || _work > 0 || HasRecord(counters))
        {
            int slot = LargestChanged(counters);
            if (slot < 0)
                return;

            AxisCounter counter = counters[slot / AxisCounter.MaxDepth];
            int range = slot % AxisCounter.MaxDepth,
                first = counter.At[range],
                last = counter.At[range + 1];
            if (first != assessedFirst || last != assessedLast)
            {
                if (_work <= 0 && !IsRecord(counter, counter.Size(range)))
                    return;

                _assessor.Begin(counter.Axis, first, last, last, counter.HasTurns(range), Worst);
                if (Worst.Rank < worstCounted.Rank)
                    Worst.CopyFrom(worstCounted);

                _assessor.AssessOpen(Thoroughness.Quick);
                _work -= WorkOfLastAssessment(last - first);
                assessedFirst = first;
                assessedLast = last;
            }

            Replace(counter, range);
        }
    }

    /// <summary>Assesses every open range in full. The result does not depend on any refresh before it.</summary>
    public void Recompute(AxisCounter[] counters)
    {
        Worst.Clear();
        foreach (AxisCounter counter in counters)
        {
            for (int range = 0; range < counter.OpenRanges; range++)
            {
                int last = counter.At[range + 1];
                _assessor.Begin(counter.Axis, counter.At[range], last, last, counter.HasTurns(range), Worst);
                _assessor.AssessOpen(Thoroughness.Deep);
                Replace(counter, range);
            }
        }
    }

    /// <summary>
    /// Where a range's contribution begins in <see cref="Records"/>, or −1 if it has not been assessed.
    /// </summary>
    public int RecordOf(AxisCounter counter, int range)
    {
        int slot = (counter.Axis * AxisCounter.MaxDepth) + range;
        return _isEntered[slot] ? slot * Contribution.Length : -1;
    }

    /// <summary>With −1, takes all open ranges out of the tally; with 1, puts them back.</summary>
    public void AddToTally(int sign)
    {
        for (int slot = 0; slot < Slots; slot++)
        {
            if (_isEntered[slot])
                _tally.Add(Records, slot * Contribution.Length, sign);
        }
    }

    private bool IsRecord(AxisCounter counter, int size) => size - (size >> 4) > _largestAssessed[counter.Axis];

    /// <summary>An axis's oldest range is its largest.</summary>
    private bool HasRecord(AxisCounter[] counters)
    {
        foreach (AxisCounter counter in counters)
        {
            if (counter.OpenRanges > 0 && IsRecord(counter, counter.Size(0)))
                return true;
        }

        return false;
    }

    private int WorkOfLastAssessment(int points) =>
        _assessor.IsStraight ? 3 + (points / 20)
        : _assessor.IsQuick ? 12 + (points / 12)
        : 70 + (points / 2);

    private int LargestChanged(AxisCounter[] counters)
    {
        int largest = 0,
            largestSlot = -1;
        int[] assessedSize = _assessedSize;
        foreach (AxisCounter counter in counters)
        {
            // Ranges shrink up the stack, so the first changed one is the largest.
            // None has grown since the one above it was assessed.
            int first = counter.Axis * AxisCounter.MaxDepth;
            for (int range = 0, open = counter.OpenRanges; range < open; range++)
            {
                if (assessedSize[first + range] != 0 && range + 1 < open && assessedSize[first + range + 1] != 0)
                    continue;

                int size = counter.Size(range);
                if (size == assessedSize[first + range])
                    continue;

                int rank = IsRecord(counter, size) ? size + (1 << 28) : size;
                if (rank > largest)
                {
                    largest = rank;
                    largestSlot = first + range;
                }

                break;
            }
        }

        return largestSlot;
    }

    private void Replace(AxisCounter counter, int range)
    {
        int slot = (counter.Axis * AxisCounter.MaxDepth) + range,
            size = counter.Size(range);
        Remove(slot);
        Contribution.Write(
            Records,
            slot * Contribution.Length,
            _assessor,
            _profile,
            _assessor.Shares.Of(counter.Axis) >> 1,
            flags: 0
        );
        _tally.Add(Records, slot * Contribution.Length, 1);
        _isEntered[slot] = true;
        _assessedSize[slot] = size;
        if (size > _largestAssessed[counter.Axis])
            _largestAssessed[counter.Axis] = size;
    }

    private void Remove(int slot)
    {
        _assessedSize[slot] = 0;
        if (_isEntered[slot])
            _tally.Add(Records, slot * Contribution.Length, -1);

        _isEntered[slot] = false;
    }
}
