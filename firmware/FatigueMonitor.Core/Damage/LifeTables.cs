using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Damage;

/// <summary>Turns a measured loop into damage, by Mamiya's Eq. 7, by Itoh's rule and on the design curve.</summary>
internal sealed class LifeTables
{
    private const int Bits = FixedPoint.RatioBits, One = FixedPoint.One;
    private const int BlockSteps = 8, Blocks = ProfileLayout.LifeSteps / BlockSteps;
    private const int ToSensitivity = ProfileLayout.HydrostaticSensitivity - ProfileLayout.ShearStrain;
    private const int SensitivityBits = ProfileLayout.SensitivityBits;
    private const int FirstStep = ProfileLayout.ShearStrain, NoStep = FirstStep + ProfileLayout.LifeSteps;

    /// <summary>After a first stride of this length, six halvings cover the rest of a table.</summary>
    private const int FirstStride = ProfileLayout.LifeSteps - 64;
    private const long RootOneAndAHalf = 20066, RootSixOverThree = 13377;

    /// <summary>A life of one reversal.</summary>
    public const long MostDamage = 2L << FixedPoint.DamageBits;

    public readonly StressLife StressLife;

    private readonly Profile _profile;

    /// <summary>The most and least κ in each block of the table, so that blocks without a root can be skipped.</summary>
    private readonly int[] _mostSensitivity = new int[Blocks], _leastSensitivity = new int[Blocks];

    /// <summary>For hydrostatic strains between these, the strain endured falls steadily with life, so there is one root at most.</summary>
    private readonly long _leastSteady = long.MinValue, _mostSteady = long.MaxValue;

    public LifeTables(Profile profile)
    {
        _profile = profile;
        StressLife = new StressLife(profile);
        int[] words = profile.Words;
        for (int step = 0, at = ProfileLayout.ShearStrain; step < ProfileLayout.LifeSteps; step++, at++)
        {
            int sensitivity = words[at + ToSensitivity], block = step / BlockSteps;
            if (step % BlockSteps == 0 || sensitivity > _mostSensitivity[block])
                _mostSensitivity[block] = sensitivity;

            if (step % BlockSteps == 0 || sensitivity < _leastSensitivity[block])
                _leastSensitivity[block] = sensitivity;

            long rise = step == 0 ? 0 : (long)sensitivity - words[at - 1 + ToSensitivity];
            long limit = rise == 0 ? 0 : ((long)(words[at] - words[at - 1]) << SensitivityBits) / rise;
            if (rise > 0 && limit > _leastSteady)
                _leastSteady = limit;

            if (rise < 0 && limit < _mostSteady)
                _mostSteady = limit;
        }
    }

    public void SetDamage(Loop loop, Box box)
    {
        SetHullDamage(loop, HydrostaticStrain(loop, box));
        long factor = One + ((_profile.Hardening * loop.FNp) >> Bits);
        loop.ItohDamage = AxialDamage((int)((loop.PrincipalRange * factor) >> (Bits + 1)));
        if (StressLife.IsUsed)
            loop.SnDamage = StressLife.Damage(loop, box);
    }

    /// <summary>(σ_Ha + 3·σ_Hm)/E in counts, under 2^28.</summary>
    private long HydrostaticStrain(Loop loop, Box box)
    {
        int elastic = _profile.PoissonRatio;

        // (εx + εy)/(3·(1 − ν)) for each count of w, as a ratio.
        long perW = (RootSixOverThree << Bits) / (One + elastic);
        long amplitude = ((((box.RangeW * perW) >> (Bits + 1)) * loop.SecantRatio) >> Bits) * (One - elastic) / (One - loop.EffectivePoissonRatio);

        // A mean stress relaxes once the peak yields.
        long headroom = _profile.Words[ProfileLayout.YieldStrain] - (((long)loop.EquivalentStrain * loop.SecantRatio) >> Bits);
        if (headroom <= 0)
            return amplitude;

        long mean = (3L * box.MiddleW * perW) >> Bits;
        int u = box.MiddleU, v = box.MiddleV, w = box.MiddleW;

        // Mostly the mean is so far from yield that a bound settles it, without a root.
        if (2L * ((u < 0 ? -u : u) + (v < 0 ? -v : v) + (w < 0 ? -w : w)) < headroom + (headroom >> 1))
            return amplitude + mean;

        long meanVonMises = FixedPoint.Length(u, v, w) * RootOneAndAHalf / (One + elastic);
        return amplitude + (meanVonMises > headroom ? mean * headroom / meanVonMises : mean);
    }

    private void SetHullDamage(Loop loop, long hydrostatic)
    {
        int[] words = _profile.Words;
        long gammaDev = loop.GammaDev;
        int at = hydrostatic >= _leastSteady && hydrostatic <= _mostSteady ? OnlyFailingStep(gammaDev, hydrostatic) : FirstFailingStep(gammaDev, hydrostatic);
        if (at == NoStep)
        {
            loop.IsHydrostatic = false;
            loop.HullDamage = 0;
            return;
        }

        long term = (words[at + ToSensitivity] * hydrostatic) >> SensitivityBits;
        loop.IsHydrostatic = term > gammaDev;
        if (at == FirstStep)
        {
            loop.HullDamage = MostDamage;
            return;
        }

        long enduredBefore = words[at - 1] - ((words[at - 1 + ToSensitivity] * hydrostatic) >> SensitivityBits);
        loop.HullDamage = DamageAt(at - 1 - FirstStep, (int)(((enduredBefore - gammaDev) << Bits) / (enduredBefore - words[at] + term)));
    }

    /// <summary>This bisection and the axial one are unrolled, since a loop's own upkeep would be half of their cost.</summary>
    private int OnlyFailingStep(long gammaDev, long hydrostatic)
    {
        int[] words = _profile.Words;
        int fails = FirstStep;
        if (words[FirstStep + FirstStride] - ((words[FirstStep + FirstStride + ToSensitivity] * hydrostatic) >> SensitivityBits) > gammaDev) fails += FirstStride + 1;
        if (words[fails + 31] - ((words[fails + (31 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev) fails += 32;
        if (words[fails + 15] - ((words[fails + (15 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev) fails += 16;
        if (words[fails + 7] - ((words[fails + (7 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev) fails += 8;
        if (words[fails + 3] - ((words[fails + (3 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev) fails += 4;
        if (words[fails + 1] - ((words[fails + (1 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev) fails += 2;
        return words[fails] - ((words[fails + ToSensitivity] * hydrostatic) >> SensitivityBits) > gammaDev ? fails + 1 : fails;
    }

    /// <summary>κ changes sign and size with life, so the equation can have several roots. The shortest life counts.</summary>
    private int FirstFailingStep(long gammaDev, long hydrostatic)
    {
        int[] words = _profile.Words, worstSensitivity = hydrostatic < 0 ? _leastSensitivity : _mostSensitivity;
        for (int block = 0, last = FirstStep + BlockSteps - 1; block < Blocks; block++, last += BlockSteps)
        {
            if (words[last] - ((worstSensitivity[block] * hydrostatic) >> SensitivityBits) > gammaDev)
                continue;

            for (int at = last + 1 - BlockSteps; at <= last; at++)
            {
                if (words[at] - ((words[at + ToSensitivity] * hydrostatic) >> SensitivityBits) <= gammaDev)
                    return at;
            }
        }

        return NoStep;
    }

    private long AxialDamage(int amplitude)
    {
        int[] words = _profile.Words;
        if (amplitude < words[ProfileLayout.AxialStrain + ProfileLayout.LifeSteps - 1])
            return 0;

        if (amplitude >= words[ProfileLayout.AxialStrain])
            return MostDamage;

        int endures = words[ProfileLayout.AxialStrain + FirstStride] > amplitude ? ProfileLayout.AxialStrain + FirstStride : ProfileLayout.AxialStrain;
        if (words[endures + 32] > amplitude) endures += 32;
        if (words[endures + 16] > amplitude) endures += 16;
        if (words[endures + 8] > amplitude) endures += 8;
        if (words[endures + 4] > amplitude) endures += 4;
        if (words[endures + 2] > amplitude) endures += 2;
        if (words[endures + 1] > amplitude) endures += 1;
        return DamageAt(endures - ProfileLayout.AxialStrain, (int)(((long)(words[endures] - amplitude) << Bits) / (words[endures] - words[endures + 1])));
    }

    /// <summary>1/life at a step of the tables and a ratio of the way to the next. Each step divides damage by √2.</summary>
    public static long DamageAt(int step, int along)
    {
        // 2^(−along/2), within 0.03 %.
        long factor = One - ((along * (5628 - ((829 * along) >> Bits))) >> Bits);
        factor *= (step & 1) == 0 ? One : FixedPoint.InverseRootTwo;
        return (factor << (FixedPoint.DamageBits + 1 - (2 * Bits))) >> (step >> 1);
    }
}
