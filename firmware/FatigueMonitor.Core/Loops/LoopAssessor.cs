using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Loops;

/// <summary>Decides how much work each loop deserves, and has it done. docs/method.md gives the rules and their accuracy.</summary>
internal sealed class LoopAssessor
{
    /// <summary>After a repeat or a straight loop, this many more loops are tried as such before anything else.</summary>
    private const int Patience = 6;

    public readonly Loop Loop = new();
    public readonly Box Box;

    /// <summary>How the figures in <see cref="Loop"/> were found.</summary>
    public Effort Effort;

    public OverloadCheck? IsFallingBehind;

    private readonly ShapeMeter _meter;
    private readonly LifeTables _life;
    private readonly RepeatMemory _repeats = new();
    private readonly SpotChecks _checks;
    private readonly Straightness _straightness;
    private readonly PointPicker _picker;
    private readonly int[] _lastSize = new int[3], _timesRunning = new int[3];
    private readonly bool _needsChord;
    private WorstLoop? _worst;
    private int _axis, _first, _far, _last;
    private int _expectRepeat, _expectStraight;
    private bool _isKnownCurved;
    private long _highestPromise;

    public LoopAssessor(Profile profile, Tally tally, Box box, Straightness straightness, PointPicker picker)
    {
        Box = box;
        _life = new LifeTables(profile);
        _meter = new ShapeMeter(profile, _life.StressLife, picker);
        _checks = new SpotChecks(tally);
        _straightness = straightness;
        _picker = picker;
        _needsChord = profile.Words[ProfileLayout.MeanRule] != ProfileLayout.NoMeanRule;
    }

    /// <summary>Takes up the loop that runs from one extreme of an axis, by the other at <paramref name="far"/>, to its last point.</summary>
    public void Begin(int axis, int first, int far, int last, WorstLoop worst)
    {
        _axis = axis; _first = first; _far = far; _last = last;
        _worst = worst;
    }

    /// <summary>Assesses a loop that goes into the tally for good.</summary>
    public void AssessCounted(bool overloaded)
    {
        _isKnownCurved = _expectStraight > 0 || overloaded;
        if (_isKnownCurved && TryStraight())
            return;

        _expectStraight -= _expectStraight > 0 ? 1 : 0;
        if (overloaded)
        {
            Box.Measure(_first, _last);
            Bound();
        }
        else if (_expectRepeat == 0)
        {
            Box.Measure(_first, _last);
            Estimate();
        }
        else
        {
            _expectRepeat--;
            Box.MeasureWithOutline(_first, _last);
            if (!TryRecall())
                Estimate();
        }
    }

    /// <summary>Measures an estimated loop after all, if an estimate will not do for so much of a cycle.</summary>
    public void ConfirmEstimate(int cycles)
    {
        bool isDue = _checks.IsDue(_checks.Weight(Loop, cycles, Loop.SnDamage == 0 && Loop.StressRange != 0 ? SnDamageOfDiagonal() : Loop.SnDamage));
        bool hasSettled = HasSettled();
        if (!isDue && !hasSettled && !MayBeWorst())
            return;

        if (IsFallingBehind != null && IsFallingBehind())
        {
            Bound();
            return;
        }

        _checks.NoteEstimate(Loop);
        if (_isKnownCurved || !TryStraight())
        {
            Box.RequireOutline();
            if (!TryRecall())
            {
                Search(isDeep: hasSettled || Rank() - (Loop.HullDamage >> 2) > _worst!.Rank);
                _repeats.Add(Loop, Box);
                _expectRepeat = hasSettled ? Patience : _expectRepeat;
            }
        }

        _checks.Learn(Loop);
    }

    /// <summary>For a range that is still open. It changes nothing that counting depends on, so reading never alters a result.</summary>
    public void AssessOpen(bool mayEstimate)
    {
        if (_straightness.IsStraightAlone(_axis, _first, _far, _last))
        {
            MeasureLine();
            return;
        }

        Box.Measure(_first, _last);
        if (mayEstimate)
            Estimate();

        if (!mayEstimate || Rank() > _worst!.Rank || _checks.Weight(Loop, 1 << (FixedPoint.CycleBits - 3), SnDamageOfDiagonal()) == FixedPoint.One)
            Search(isDeep: !mayEstimate);
    }

    private void Bound()
    {
        _meter.MeasureBound(Loop, Box);
        Finish(Effort.Bounded);
    }

    private void Estimate()
    {
        _checks.Estimate(Loop, Box, _meter);
        Finish(Effort.Estimated);
    }

    /// <summary>An estimate that falls under a cut-off would never be checked, so its chance comes from the most that the box allows.</summary>
    private long SnDamageOfDiagonal()
    {
        if (Loop.StressRange == 0)
            return 0;

        int estimate = Loop.StressRange;
        Loop.StressRange = _checks.DiagonalOf(estimate);
        long damage = _life.StressLife.Damage(Loop, Box);
        Loop.StressRange = estimate;
        return damage;
    }

    /// <summary>An estimate's damage is seldom under two thirds of the truth.</summary>
    private bool MayBeWorst() => Rank() + (Loop.HullDamage >> 1) > _worst!.Rank;

    private bool TryStraight()
    {
        if (!_straightness.IsStraight(_axis, _first, _far, _last))
            return false;

        _expectStraight = Patience;
        MeasureLine();
        return true;
    }

    private void MeasureLine()
    {
        Box.MeasureLine(_first, _far, _last);
        _meter.MeasureDiagonal(Loop, Box, 0, Plasticity.RoundsToSettle);
        Finish(Effort.Straight);
        if (Loop.HullDamage >= _worst!.HullDamage >> 1 && Rank() > _worst.Rank)
        {
            _picker.Marks[_far] = PointPicker.Extreme;
            _worst.Capture(Loop, Rank(), Box, _picker);
        }
    }

    private bool TryRecall()
    {
        if (!_repeats.TryRecall(Loop, Box))
            return false;

        _expectRepeat = Patience;
        Finish(Effort.Recalled);

        // Noise alone sets small records for ever, and a recalled figure may promise one that the search does not find.
        long promise = Rank() - (Loop.HullDamage >> 5) - (Loop.GammaDev >> 7);
        if (_repeats.IsSpent || (promise > _worst!.Rank && promise > _highestPromise))
        {
            _highestPromise = Rank() > _highestPromise ? Rank() : _highestPromise;
            Search(isDeep: true);
            _repeats.Renew(Loop, Box);
        }

        return true;
    }

    /// <summary>The worst loop, whose figures are shown, and a repeating one, whose error would never average out, get a deep search.</summary>
    private void Search(bool isDeep)
    {
        _meter.Search(Loop, Box, isDeep);
        Finish(Effort.Searched);
        if (Rank() <= _worst!.Rank)
            return;

        if (!isDeep)
        {
            Search(isDeep: true);
            return;
        }

        _meter.MarkOutline(_picker);
        _worst.Capture(Loop, Rank(), Box, _picker);
    }

    /// <summary>Whether the axis has closed loops of one size several times running, as it does on a rig.</summary>
    private bool HasSettled()
    {
        int size = Box.LargestRange, change = size - _lastSize[_axis];
        _lastSize[_axis] = size;
        _timesRunning[_axis] = change <= size >> 5 && change >= -(size >> 5) ? _timesRunning[_axis] + 1 : 0;
        if (_timesRunning[_axis] < Patience)
            return false;

        // If its loops then fail to match after all, the next try is a long way off.
        _timesRunning[_axis] = -100;
        return true;
    }

    /// <summary>Without a search, the plane of the stress range is taken from the loop's two turning points.</summary>
    private void TakeChordOfAxis()
    {
        StrainPath path = Box.Path;
        Loop.ChordU = path.U[_far] - path.U[_first];
        Loop.ChordV = path.V[_far] - path.V[_first];
        Loop.ChordW = path.W[_far] - path.W[_first];
    }

    private long Rank() => WorstLoop.RankOf(Loop, isHalf: _far == _last);

    private void Finish(Effort effort)
    {
        if (_needsChord && effort < Effort.Recalled)
            TakeChordOfAxis();

        _life.SetDamage(Loop, Box);
        Effort = effort;
    }
}
