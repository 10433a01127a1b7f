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

    private readonly ShapeMeter _meter;
    private readonly LifeTables _life;
    private readonly RepeatMemory _repeats = new();
    private readonly SpotChecks _checks;
    private readonly Loop _estimate = new();
    private readonly Straightness _straightness;
    private readonly PointPicker _picker;
    private WorstLoop? _worst;
    private int _axis, _first, _far, _last;
    private int _expectRepeat, _expectStraight;
    private bool _isKnownCurved;

    public LoopAssessor(Profile profile, Tally tally, Box box, Straightness straightness, PointPicker picker)
    {
        Box = box;
        _meter = new ShapeMeter(profile);
        _life = new LifeTables(profile);
        _checks = new SpotChecks(tally);
        _straightness = straightness;
        _picker = picker;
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
            _meter.MeasureBound(Loop, Box);
            Finish(Effort.Bounded);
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
        bool isDue = _checks.IsDue(_checks.Weight(Tally.Part(Loop.HullDamage, cycles), Tally.Part(Loop.ItohDamage, cycles)));
        if (!isDue && !MayBeWorst())
            return;

        _estimate.GammaDev = Loop.GammaDev;
        _estimate.PrincipalRange = Loop.PrincipalRange;
        _estimate.HullDamage = Loop.HullDamage;
        _estimate.ItohDamage = Loop.ItohDamage;
        if (_isKnownCurved || !TryStraight())
        {
            Box.RequireOutline();
            if (!TryRecall())
            {
                Search();
                _repeats.Add(Loop, Box);
            }
        }

        _checks.Learn(_estimate, Loop);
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

        if (!mayEstimate || Rank() > _worst!.Rank || _checks.Weight(Loop.HullDamage >> 3, Loop.ItohDamage >> 3) == FixedPoint.One)
            Search();
    }

    private void Estimate()
    {
        _checks.Estimate(Loop, Box, _meter);
        Finish(Effort.Estimated);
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

        // Noise alone sets small records for ever; they are not worth a search each.
        if (_repeats.IsSpent || Rank() - (Loop.HullDamage >> 5) - (Loop.GammaDev >> 7) > _worst!.Rank)
        {
            Search();
            _repeats.Renew(Loop, Box);
        }

        return true;
    }

    private void Search()
    {
        _meter.Search(Loop, Box);
        Finish(Effort.Searched);
        if (Rank() > _worst!.Rank)
        {
            _meter.MarkOutline(_picker);
            _worst.Capture(Loop, Rank(), Box, _picker);
        }
    }

    private long Rank() => WorstLoop.RankOf(Loop, isHalf: _far == _last);

    private void Finish(Effort effort)
    {
        _life.SetDamage(Loop, Box);
        Effort = effort;
    }
}
