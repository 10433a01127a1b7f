using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Paths;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Damage;

/// <summary>Turns a measured loop into damage, by the hull, by Itoh's rule and on the design curve.</summary>
internal sealed class LifeTables
{
    private const int Bits = FixedPoint.RatioBits,
        One = FixedPoint.One;
    private const int BlockSteps = 8,
        Blocks = ProfileLayout.LifeSteps / BlockSteps;
    private const int ToSensitivity = ProfileLayout.HydrostaticSensitivity - ProfileLayout.ShearStrain;
    private const int SensitivityBits = ProfileLayout.SensitivityBits;
    private const int FirstStep = ProfileLayout.ShearStrain,
        NoStep = FirstStep + ProfileLayout.LifeSteps;

    /// <summary>After a first stride of this length, six halvings cover the rest of a table.</summary>
    private const int FirstStride = ProfileLayout.LifeSteps - 64;
    private const long RootSixOverThree = 13377;
    private const int ToStress = ProfileLayout.AxialStress - ProfileLayout.AxialStrain,
        LastStep = ProfileLayout.LifeSteps - 1;

    /// <summary>A life of one reversal.</summary>
    public const long MostDamage = 2L << FixedPoint.DamageBits;

    public readonly StressLife StressLife;

    private readonly Profile _profile;
    private readonly MeanStress _mean;
    private readonly bool _isAsPrinted;

    /// <summary>(εx + εy)/3 for each count of w, as a ratio.</summary>
    private readonly long _sumPerW;

    /// <summary>The hull damage of a cycle at the end of the material's fit.</summary>
    private readonly long _leastFittedDamage;

    /// <summary>
    /// The most and least κ in each block of the table, so that blocks without a root can be skipped.
    /// </summary>
    private readonly int[] _mostSensitivity = new int[Blocks],
        _leastSensitivity = new int[Blocks];

    /// <summary>
    /// For hydrostatic strains between these, the strain endured falls steadily with life, so there is one root at
    /// most.
    /// </summary>
    private readonly long _leastSteady = long.MinValue,
        _mostSteady = long.MaxValue;

    public LifeTables(Profile profile)
    {
        _profile = profile;
        StressLife = new StressLife(profile);
        _mean = new MeanStress(profile);
        int[] words = profile.Words;
        _isAsPrinted = words[ProfileLayout.HullMeanRule] == ProfileLayout.MamiyaRule;
        _sumPerW = RootSixOverThree * (One - profile.PoissonRatio) / (One + profile.PoissonRatio);
        _leastFittedDamage = words[ProfileLayout.FittedSteps] == 0 ? 0 : DamageAt(words[ProfileLayout.FittedSteps], 0);
        for (int step = 0, at = ProfileLayout.ShearStrain; step < ProfileLayout.LifeSteps; step++, at++)
        {
            int sensitivity = words[at + ToSensitivity],
                block = step / BlockSteps;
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
        // σ_Ha/E in counts, under 2^28.
        long hydrostatic =
            ((box.RangeW * _sumPerW * loop.SecantRatio) >> (Bits + 1)) / (One - loop.EffectivePoissonRatio);
        if (_isAsPrinted)
            SetHullDamage(loop, hydrostatic + _mean.Sum(loop, box), 0);
        else
            SetHullDamage(loop, hydrostatic, _mean.Weighted(loop, box));

        // From a quarter of the first principal stress in the second, w swings further than u and v.
        long w = box.RangeW;
        loop.IsHydrostatic |=
            w == box.LargestRange && w * w > ((long)box.RangeU * box.RangeU) + ((long)box.RangeV * box.RangeV);
        loop.IsBeyondFit = loop.HullDamage < _leastFittedDamage;
        long factor = One + ((_profile.Hardening * loop.FNp) >> Bits);
        loop.ItohDamage = AxialDamage((int)((loop.PrincipalRange * factor) >> (Bits + 1)));
        StressLife curve = StressLife;
        long range = loop.DesignRange = curve.CorrectsForMean ? curve.Corrected(loop, box) : loop.StressRange;
        loop.SnDamage = curve.Damage(range);
    }

    /// <summary>Solves Eq. 7, and then gives the mean its due.</summary>
    private void SetHullDamage(Loop loop, long hydrostatic, long weightedMean)
    {
        int[] words = _profile.Words;
        long gammaDev = loop.GammaDev;
        int at =
            hydrostatic >= _leastSteady && hydrostatic <= _mostSteady
                ? OnlyFailingStep(gammaDev, hydrostatic)
                : FirstFailingStep(gammaDev, hydrostatic);
        if (at == NoStep)
        {
            loop.IsHydrostatic = false;
            loop.HullDamage = weightedMean <= 0 ? 0 : DamageBeyondTables(gammaDev, hydrostatic, weightedMean);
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
        int step = at - 1 - FirstStep,
            along = (int)(((enduredBefore - gammaDev) << Bits) / (enduredBefore - words[at] + term));
        loop.HullDamage = weightedMean == 0 ? DamageAt(step, along) : DamageWithMean(step, along, weightedMean);
    }

    /// <summary>
    /// FKM's P_RAM: the axial test of the same life has σ·ε raised by the weighted mean, or lowered by a fifth at most.
    /// </summary>
    private long DamageWithMean(int step, int along, long weightedMean)
    {
        int[] words = _profile.Words;
        int at = ProfileLayout.AxialStrain + step;
        long stress = words[at + ToStress],
            nextStress = words[at + (ToStress + 1)],
            product = stress * words[at];
        long fall = product - (nextStress * words[at + 1]);
        product -= fall < 1L << 48 ? (fall * along) >> Bits : (fall >> Bits) * along;
        stress -= ((stress - nextStress) * along) >> Bits;
        return ProductDamage(
            5 * weightedMean < -stress ? product - (product / 5) : product + (product / stress * weightedMean)
        );
    }

    /// <summary>
    /// A loop that would last for ever with no mean has the last step's stress, and its strain in proportion.
    /// </summary>
    private long DamageBeyondTables(long gammaDev, long hydrostatic, long weightedMean)
    {
        int[] words = _profile.Words;
        long load = gammaDev + ((words[FirstStep + LastStep + ToSensitivity] * hydrostatic) >> SensitivityBits);
        long strain = words[ProfileLayout.AxialStrain + LastStep] * load / words[FirstStep + LastStep];
        return ProductDamage((words[ProfileLayout.AxialStress + LastStep] + weightedMean) * strain);
    }

    /// <summary>Of the axial test with this σ·ε, which is under 2^55.</summary>
    private long ProductDamage(long product)
    {
        const int First = ProfileLayout.AxialStrain;
        int[] words = _profile.Words;
        if (product <= (long)words[First + LastStep] * words[First + LastStep + ToStress])
            return 0;

        int endures =
            (long)words[First + FirstStride - 1] * words[First + FirstStride - 1 + ToStress] > product
                ? First + FirstStride - 1
                : First;
        if ((long)words[endures + 32] * words[endures + (32 + ToStress)] > product)
            endures += 32;
        if ((long)words[endures + 16] * words[endures + (16 + ToStress)] > product)
            endures += 16;
        if ((long)words[endures + 8] * words[endures + (8 + ToStress)] > product)
            endures += 8;
        if ((long)words[endures + 4] * words[endures + (4 + ToStress)] > product)
            endures += 4;
        if ((long)words[endures + 2] * words[endures + (2 + ToStress)] > product)
            endures += 2;
        if ((long)words[endures + 1] * words[endures + (1 + ToStress)] > product)
            endures += 1;
        long endured = (long)words[endures] * words[endures + ToStress],
            excess = endured - product;
        if (excess <= 0)
            return MostDamage;

        long fall = endured - ((long)words[endures + 1] * words[endures + (1 + ToStress)]);
        return DamageAt(endures - First, (int)(fall < 1L << 48 ? (excess << Bits) / fall : excess / (fall >> Bits)));
    }

    /// <summary>
    /// This bisection and the axial one are unrolled, since a loop's own upkeep would be half of their cost.
    /// </summary>
    private int OnlyFailingStep(long gammaDev, long hydrostatic)
    {
        int[] words = _profile.Words;
        int fails = FirstStep;
        if (
            words[FirstStep + FirstStride]
                - ((words[FirstStep + FirstStride + ToSensitivity] * hydrostatic) >> SensitivityBits)
            > gammaDev
        )
        {
            fails += FirstStride + 1;
        }

        if (words[fails + 31] - ((words[fails + (31 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev)
            fails += 32;
        if (words[fails + 15] - ((words[fails + (15 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev)
            fails += 16;
        if (words[fails + 7] - ((words[fails + (7 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev)
            fails += 8;
        if (words[fails + 3] - ((words[fails + (3 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev)
            fails += 4;
        if (words[fails + 1] - ((words[fails + (1 + ToSensitivity)] * hydrostatic) >> SensitivityBits) > gammaDev)
            fails += 2;
        return words[fails] - ((words[fails + ToSensitivity] * hydrostatic) >> SensitivityBits) > gammaDev
            ? fails + 1
            : fails;
    }

    /// <summary>
    /// κ changes sign and size with life, so the equation can have several roots. The shortest life counts.
    /// </summary>
    private int FirstFailingStep(long gammaDev, long hydrostatic)
    {
        int[] words = _profile.Words,
            worstSensitivity = hydrostatic < 0 ? _leastSensitivity : _mostSensitivity;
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

        int endures =
            words[ProfileLayout.AxialStrain + FirstStride] > amplitude
                ? ProfileLayout.AxialStrain + FirstStride
                : ProfileLayout.AxialStrain;
        if (words[endures + 32] > amplitude)
            endures += 32;
        if (words[endures + 16] > amplitude)
            endures += 16;
        if (words[endures + 8] > amplitude)
            endures += 8;
        if (words[endures + 4] > amplitude)
            endures += 4;
        if (words[endures + 2] > amplitude)
            endures += 2;
        if (words[endures + 1] > amplitude)
            endures += 1;
        return DamageAt(
            endures - ProfileLayout.AxialStrain,
            (int)(((long)(words[endures] - amplitude) << Bits) / (words[endures] - words[endures + 1]))
        );
    }

    /// <summary>
    /// 1/life at a step of the tables and a ratio of the way to the next. Each step divides damage by √2.
    /// </summary>
    public static long DamageAt(int step, int along)
    {
        // 2^(−along/2), within 0.03 %.
        long factor = One - ((along * (5628 - ((829 * along) >> Bits))) >> Bits);
        factor *= (step & 1) == 0 ? One : FixedPoint.InverseRootTwo;
        return (factor << (FixedPoint.DamageBits + 1 - (2 * Bits))) >> (step >> 1);
    }
}
