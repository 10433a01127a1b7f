using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Paths;

namespace FatigueMonitor.Core.Loops;

/// <summary>
/// A loop that adds under 1/128 of the damage so far may get an estimate: its box, in the proportions of the small loops
/// that were searched as spot checks. A loop's chance of being checked is in proportion to its damage, and each check
/// moves the proportions to cancel its error, so the estimates add up without bias.
/// </summary>
internal sealed class SpotChecks
{
    private const int Bits = FixedPoint.RatioBits, One = FixedPoint.One;
    private const int SmallShift = 7;

    /// <summary>The proportions are a running mean over this many checks.</summary>
    private const int Memory = 16;

    /// <summary>Damage grows about as this power of strain. The true power only changes how fast the proportions settle.</summary>
    private const int UsualExponent = 6;

    private readonly Tally _tally;
    private readonly Loop _estimate = new();

    /// <summary>By how much γ_dev, Δε_I and the stress range exceed those of the box's diagonal, and the usual f_NP.</summary>
    private int _gammaRatio = One, _principalRatio = One, _stressRatio = One, _fNp;
    private int _checks, _towardNextCheck;
    private bool _isCheck;
    private long _largestHull, _largestItoh, _largestSn;

    /// <summary>The most damage that may be estimated, as of the last search.</summary>
    private long _mostHull, _mostItoh, _mostSn;

    public SpotChecks(Tally tally) => _tally = tally;

    public void Estimate(Loop loop, Box box, ShapeMeter meter)
    {
        meter.MeasureDiagonal(loop, box, _fNp, plasticityRounds: 1);
        loop.GammaDev = (int)(((long)loop.GammaDev * _gammaRatio) >> Bits);
        loop.PrincipalRange = (int)(((long)loop.PrincipalRange * _principalRatio) >> Bits);
        if (loop.StressRange != 0)
            loop.StressRange = (int)(((long)loop.StressRange * _stressRatio) >> Bits);
    }

    /// <summary>The stress range of the box that an estimate was made from.</summary>
    public int DiagonalOf(int stressRange) => (int)(((long)stressRange << Bits) / _stressRatio);

    /// <summary>The estimated damage as a ratio of the most that may be estimated, held at one.</summary>
    public int Weight(Loop loop, int cycles, long snDamage)
    {
        long weight = Ratio(loop.HullDamage, _mostHull), other = Ratio(loop.ItohDamage, _mostItoh);
        if (other > weight)
            weight = other;

        if (snDamage != 0 && (other = Ratio(snDamage, _mostSn)) > weight)
            weight = other;

        return (weight = (weight * cycles) >> FixedPoint.CycleBits) < One ? (int)weight : One;
    }

    /// <summary>Whether a loop of this weight must be searched, for its size or as a check.</summary>
    public bool IsDue(int weight)
    {
        _isCheck = weight < One && (_towardNextCheck += weight) >= One;
        if (_isCheck)
            _towardNextCheck -= One;

        return _isCheck || weight == One;
    }

    public void NoteEstimate(Loop loop)
    {
        _estimate.CopyShape(loop, One);
        _estimate.HullDamage = loop.HullDamage;
        _estimate.ItohDamage = loop.ItohDamage;
        _estimate.SnDamage = loop.SnDamage;
    }

    /// <summary>After <see cref="IsDue"/>, <see cref="NoteEstimate"/> and a search. Until the checks take over, every searched loop teaches.</summary>
    public void Learn(Loop searched)
    {
        Loop estimate = _estimate;
        _largestSn = searched.SnDamage > _largestSn ? searched.SnDamage : _largestSn;
        _largestHull = searched.HullDamage > _largestHull ? searched.HullDamage : _largestHull;
        _largestItoh = searched.ItohDamage > _largestItoh ? searched.ItohDamage : _largestItoh;
        _mostHull = Most(DamageSum.ClosedHull, _largestHull);
        _mostItoh = Most(DamageSum.ClosedItoh, _largestItoh);
        _mostSn = Most(DamageSum.ClosedSn, _largestSn);
        if (_isCheck)
        {
            _checks += _checks < Memory ? 1 : 0;
            int weight = _checks + 3;
            _gammaRatio = Moved(_gammaRatio, Error(estimate.HullDamage, searched.HullDamage) / (UsualExponent * weight));
            _principalRatio = Moved(_principalRatio, Error(estimate.ItohDamage, searched.ItohDamage) / (UsualExponent * weight));
            _stressRatio = Moved(_stressRatio, Error(estimate.SnDamage, searched.SnDamage) / (UsualExponent * weight));
            _fNp += (searched.FNp - _fNp) / weight;
        }
        else if (_checks == 0)
        {
            _gammaRatio = Moved(_gammaRatio, Error(estimate.GammaDev, searched.GammaDev) / 2);
            _principalRatio = Moved(_principalRatio, Error(estimate.PrincipalRange, searched.PrincipalRange) / 2);
            _stressRatio = Moved(_stressRatio, Error(estimate.StressRange, searched.StressRange) / 2);
            _fNp += (searched.FNp - _fNp) / 2;
        }
    }

    /// <summary>actual/estimate − 1 as a ratio, held at 3.</summary>
    private static int Error(long estimate, long actual) =>
        actual == estimate ? 0
        : actual >> 2 >= estimate ? 3 * One
        : (int)(estimate > 1L << 40 ? actual / (estimate >> Bits) : (actual << Bits) / estimate) - One;

    /// <summary>No path has under half, or over twice, the figures of its box's diagonal.</summary>
    private static int Moved(int ratio, int change)
    {
        ratio += (ratio * change) >> Bits;
        return ratio < One / 2 ? One / 2 : ratio > 2 * One ? 2 * One : ratio;
    }

    /// <summary>Held at 2^40, which leaves room to multiply by a count of cycles.</summary>
    private static long Ratio(long damage, long most) =>
        damage >> 26 >= most ? (damage == 0 ? 0 : 1L << 40) : damage < 1L << 48 ? (damage << Bits) / most : damage / (most >> Bits);

    /// <summary>However old the ledger, checks go on at least once in the damage of six of its largest loops.</summary>
    private long Most(DamageSum soFar, long largest)
    {
        long most = _tally.Capped(soFar) >> SmallShift;
        return most / 6 > largest ? 6 * largest : most;
    }
}
