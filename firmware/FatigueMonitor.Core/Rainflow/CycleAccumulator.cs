using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Events;
using FatigueMonitor.Core.Hull;
using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Core.State;

namespace FatigueMonitor.Core.Rainflow;

/// <summary>
/// Owns the three counters, gives each cycle that they find its loop of the path, and adds its damage to the tally.
/// </summary>
internal sealed class CycleAccumulator : ICycleSink
{
    /// <summary>Closing points this close, in 1/1024 of the last step, are the same point.</summary>
    private const int StepBits = 10,
        SameClosing = 16;

    private const int WholeCycle = 1 << FixedPoint.CycleBits,
        NoLoop = -1;

    /// <summary>A loop of more damage than this could overflow a sum if it stood for many at once.</summary>
    private const long LargestWeightedDamage = 1L << 52;

    public readonly StrainPath Path = new();
    public readonly AxisCounter[] Counters = new AxisCounter[3];
    public readonly Tally Tally = new();
    public readonly WorstLoop Worst = new();
    public readonly PointPicker Picker = new();
    public readonly Pace Pace = new();
    public readonly StoredPoints StoredPoints;
    public readonly PeakStress Peak;
    public readonly LoopAssessor Assessor;
    public readonly Residue Residue;
    public readonly PathCompactor Compactor;
    public readonly EventKeeper Events;

    /// <summary>Of the last loop that was large enough to measure.</summary>
    public int RecentFNp;

    private readonly Profile _profile;
    private readonly LoopSampler _sampler;
    private readonly AxisShares _shares;
    private readonly long[] _record = new long[Contribution.Length];

    // Under proportional loading all three axes close the same loop in one frame.
    // They share its assessment, and one entry in the tally.
    private long _closedAt = -1,
        _closingFraction;
    private int _closedFrom,
        _claimedCycles;
    private int _tags = NoLoop;

    public CycleAccumulator(Profile profile)
    {
        _profile = profile;
        for (int axis = 0; axis < 3; axis++)
            Counters[axis] = new AxisCounter(axis, profile.Words[ProfileLayout.Gate], this);

        var outline = new PathOutline(Path, Pace);
        var straightness = new Straightness(Path);
        var turn = new Turn(Path);
        var corners = new TurnCorners(Path, Counters, turn, Pace);
        _shares = new AxisShares(new Box(Path, outline, profile), Counters);
        _sampler = new LoopSampler(Path, Pace);
        StoredPoints = new StoredPoints(Path, Counters, outline, corners, Picker, straightness, Pace);
        Peak = new PeakStress(profile, Path, Counters);
        Assessor = new LoopAssessor(profile, Tally, _shares, turn, straightness, Picker, Pace);
        Residue = new Residue(profile, Tally, Assessor);
        Events = new EventKeeper(profile, Assessor);
        Compactor = new PathCompactor(
            Path,
            Counters,
            new SegmentThinner(Path, outline, Pace),
            straightness,
            corners,
            Pace
        );
    }

    public void CloseCycle(AxisCounter counter)
    {
        int[] at = counter.At;
        int depth = counter.Depth,
            first = at[depth - 2],
            last = at[depth];
        long now = Path.Time[last];
        counter.LastClosed = now;

        // With time to spare, proportional loading is counted exactly.
        int weight =
            Assessor.ExpectStraight > 0 && Pace.Haste == 0
                ? LoopSampler.UnitWeight
                : _sampler.Weigh(counter, first, at[depth - 1], last);
        if (weight != 0)
        {
            // A line's figures do not depend on just where it closes.
            if (_closedAt != now || _closedFrom != first)
            {
                if (
                    Assessor.ExpectStraight == 0
                    || !Assess(counter.Axis, first, at[depth - 1], last, hasTurns: false, isLineOnly: true)
                )
                {
                    AssessClosed(counter, first, last, isSameLoop: false);
                }

                _closedAt = now;
                _closedFrom = first;
            }
            else if (!Assessor.IsStraight)
            {
                AssessClosed(counter, first, last, isSameLoop: true);
                _closedAt = now;
            }

            Claim(counter.Axis, weight);
        }

        Residue.RemoveTopPair(counter);
    }

    public void CloseEarly(AxisCounter counter)
    {
        int[] at = counter.At;
        int depth = counter.Depth,
            weight = _sampler.Weigh(counter, at[depth - 2], at[depth - 1], at[depth]);
        if (weight != 0)
        {
            Assess(counter.Axis, at[depth - 2], at[depth - 1], at[depth], counter.TopPairHasTurns());
            Claim(counter.Axis, weight);
        }

        Residue.RemoveTopPair(counter);
        Tally.EarlyClosures++;
    }

    public void SettleOldest(AxisCounter counter)
    {
        int[] at = counter.At;
        int weight = Pace.Haste == 0 ? LoopSampler.UnitWeight : _sampler.Weigh(counter, at[0], at[1], at[1]);
        if (weight != 0)
        {
            Assess(counter.Axis, at[0], at[1], at[1], counter.HasTurns(0));
            Claim(counter.Axis, weight);
            _claimedCycles >>= 1;
            Events.NoteSettled(counter);
        }

        Residue.RemoveOldest(counter);
    }

    /// <summary>
    /// Raises the gate over what a ripple of this amplitude on the gauges can make on an axis.
    /// With 0, the profile's gate holds.
    /// </summary>
    public void IgnoreRipple(int amplitude)
    {
        int gate = _profile.Words[ProfileLayout.Gate];
        for (int axis = 0; amplitude != 0 && axis < 3; axis++)
        {
            int range = (int)((2 * amplitude * ProfileLayout.GainOf(_profile.Words, axis)) >> ProfileLayout.MatrixBits);
            gate = range > gate ? range : gate;
        }

        Counters[0].Gate = Counters[1].Gate = Counters[2].Gate = gate;
    }

    /// <summary>Enters the loop in hand in the tally. Due before the path is compacted or the tally is read.</summary>
    public void Flush()
    {
        if (_tags == NoLoop)
            return;

        Loop loop = Assessor.Loop;
        if (_claimedCycles > WholeCycle && (loop.HullDamage | loop.ItohDamage | loop.SnDamage) > LargestWeightedDamage)
            EnterWholeCycles();

        Contribution.Write(_record, 0, Assessor, _profile, _claimedCycles, _tags);
        Tally.Add(_record, 0, 1);
        if (loop.GammaDev > Worst.GammaDev >> 2)
            RecentFNp = loop.FNp;

        _tags = NoLoop;
    }

    private void EnterWholeCycles()
    {
        Contribution.Write(_record, 0, Assessor, _profile, WholeCycle, _tags);
        for (; _claimedCycles > WholeCycle; _claimedCycles -= WholeCycle)
            Tally.Add(_record, 0, 1);
    }

    private void AssessClosed(AxisCounter counter, int first, int last, bool isSameLoop)
    {
        StrainPath path = Path;
        int axis = counter.Axis,
            before = last - 1;
        int[] own =
            axis == 0 ? path.U
            : axis == 1 ? path.V
            : path.W;
        long needed = own[first] - own[before],
            moved = own[last] - own[before],
            fraction = (needed << StepBits) / moved;
        if (isSameLoop && fraction - _closingFraction is <= SameClosing and >= -SameClosing)
        {
            Events.NoteLoop(axis, first, counter.At[counter.Depth - 1], last);
            return;
        }

        // The loop ends where the axis regains its level. The frame past that point would overstate the damage.
        int[] us = path.U,
            vs = path.V,
            ws = path.W;
        int u = us[last],
            v = vs[last],
            w = ws[last];
        us[last] = us[before] + (int)((u - us[before]) * needed / moved);
        vs[last] = vs[before] + (int)((v - vs[before]) * needed / moved);
        ws[last] = ws[before] + (int)((w - ws[before]) * needed / moved);
        Assess(axis, first, counter.At[counter.Depth - 1], last, counter.TopPairHasTurns());
        _closingFraction = fraction;
        us[last] = u;
        vs[last] = v;
        ws[last] = w;
    }

    /// <summary>Makes it the loop in hand. Gives false if only a line would do, and it is none.</summary>
    private bool Assess(int axis, int first, int far, int last, bool hasTurns, bool isLineOnly = false)
    {
        Flush();
        LoopAssessor assessor = Assessor;
        assessor.Begin(axis, first, far, last, hasTurns, Worst);
        if (!assessor.TryLine())
        {
            if (isLineOnly)
                return false;

            assessor.AssessCurve();
        }

        _closedAt = -1;
        _claimedCycles = 0;
        _tags = (far == last ? 0 : Contribution.Closed) | (assessor.IsQuick ? Contribution.Overload : 0);
        Events.NoteLoop(axis, first, far, last);
        return true;
    }

    /// <summary>Adds an axis's share of the loop in hand.</summary>
    private void Claim(int axis, long weight)
    {
        _claimedCycles += (int)((_shares.Of(axis) * weight) >> LoopSampler.WeightBits);
        if (weight != LoopSampler.UnitWeight && Pace.Haste != 0)
            _tags |= Contribution.Overload;
    }
}
