using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Hull;
using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Rainflow;

/// <summary>Owns the three counters, gives each cycle that they find its loop of the path, and adds its damage to the tally.</summary>
internal sealed class CycleRecorder : ICycleSink
{
    /// <summary>Closing points this close, in 1/1024 of the last step, are the same point.</summary>
    private const int StepBits = 10, SameClosing = 16;

    public readonly StrainPath Path = new();
    public readonly AxisCounter[] Counters = new AxisCounter[3];
    public readonly Tally Tally = new();
    public readonly WorstLoop Worst = new();
    public readonly PointPicker Picker = new();
    public readonly IncrementalOutline Outline;
    public readonly LoopAssessor Assessor;
    public readonly Residue Residue;
    public readonly PathCompactor Compactor;

    public bool Overloaded;

    /// <summary>Of the last loop that was large enough to measure.</summary>
    public int RecentFNp;

    private readonly Profile _profile;
    private readonly long[] _record = new long[Contribution.Length];

    // Under proportional loading all three axes close the same loop in one frame. They share its assessment, and one entry in the tally.
    private long _closedAt = -1;
    private long _closingFraction;
    private int _claimedCycles, _halves;

    public CycleRecorder(Profile profile)
    {
        _profile = profile;
        for (int axis = 0; axis < 3; axis++)
            Counters[axis] = new AxisCounter(axis, profile.Words[ProfileLayout.Gate], this);

        Outline = new IncrementalOutline(Path);
        var straightness = new Straightness(Path);
        Assessor = new LoopAssessor(profile, Tally, new Box(Path, Outline), straightness, Picker);
        Residue = new Residue(profile, Tally, Assessor);
        Compactor = new PathCompactor(Path, Counters, Outline, straightness, Picker);
    }

    public void CloseCycle(AxisCounter counter)
    {
        StrainPath path = Path;
        int[] us = path.U, vs = path.V, ws = path.W, at = counter.At;
        int axis = counter.Axis, depth = counter.Depth, first = at[depth - 2], last = at[depth], before = last - 1;
        int level = counter.Level[depth - 2];
        int[] own = axis == 0 ? us : axis == 1 ? vs : ws;
        long needed = level - own[before], moved = own[last] - own[before];
        if (_closedAt == path.Time[last] && first == Assessor.Box.First && Assessor.Effort != Effort.Estimated)
        {
            long apart = ((needed << StepBits) / moved) - _closingFraction;
            if (apart <= SameClosing && apart >= -SameClosing)
            {
                _claimedCycles += Assessor.Box.Share(axis);
                Residue.RemoveTopPair(counter);
                return;
            }
        }

        // The loop ends where the axis regains its level. The frame past that point would overstate the damage.
        int u = us[last], v = vs[last], w = ws[last];
        us[last] = us[before] + (int)((u - us[before]) * needed / moved);
        vs[last] = vs[before] + (int)((v - vs[before]) * needed / moved);
        ws[last] = ws[before] + (int)((w - ws[before]) * needed / moved);
        Count(axis, first, at[depth - 1], last, 2);
        _closedAt = path.Time[last];
        _closingFraction = (needed << StepBits) / moved;
        us[last] = u; vs[last] = v; ws[last] = w;
        Residue.RemoveTopPair(counter);
    }

    public void CloseEarly(AxisCounter counter)
    {
        Count(counter.Axis, counter.At[counter.Depth - 2], counter.At[counter.Depth - 1], counter.At[counter.Depth], 2);
        Residue.RemoveTopPair(counter);
        Tally.EarlyClosures++;
    }

    public void SettleOldest(AxisCounter counter)
    {
        Count(counter.Axis, counter.At[0], counter.At[1], counter.At[1], 1);
        Residue.RemoveOldest(counter);
    }

    /// <summary>Enters the loop in hand in the tally. Due before the path is compacted or the tally is read.</summary>
    public void Flush()
    {
        if (_halves == 0)
            return;

        LoopAssessor assessor = Assessor;
        int tags = Contribution.TagsOf(assessor, _profile, _halves) + (_halves == 2 ? Contribution.Closed : 0);
        Contribution.Write(_record, 0, assessor.Loop, _claimedCycles, tags);
        Tally.Add(_record, 0, 1);
        if (assessor.Effort >= Effort.Straight && assessor.Loop.GammaDev > Worst.GammaDev >> 2)
            RecentFNp = assessor.Loop.FNp;

        _claimedCycles = _halves = 0;
        _closedAt = -1;
    }

    private void Count(int axis, int first, int far, int last, int halves)
    {
        Flush();
        LoopAssessor assessor = Assessor;
        assessor.Begin(axis, first, far, last, Worst);
        assessor.AssessCounted(Overloaded);
        _halves = halves;
        _claimedCycles = (assessor.Box.Share(axis) * halves) >> 1;
        if (assessor.Effort == Effort.Estimated)
            assessor.ConfirmEstimate(_claimedCycles);
    }
}
