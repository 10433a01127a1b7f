using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Device.Protocol;

/// <summary>The reasons to doubt one point's figures. docs/protocol.md says what each means.</summary>
internal static class PointWarnings
{
    /// <summary>Each with a comma after it.</summary>
    public static void Write(JsonWriter json, Engine engine, DamageSum governing)
    {
        Tally tally = engine.Tally;
        Profile profile = engine.Profile;
        if (IsOutweighed(tally, governing))
            json.Raw("\"outweighed\",");

        if (tally.Exceeds(DamageSum.Hydrostatic, oneIn: 2))
            json.Raw("\"hydrostatic\",");

        if (tally.Exceeds(DamageSum.Overload, oneIn: 10))
            json.Raw("\"overload\",");

        if (tally.Exceeds(DamageSum.Undersampled, oneIn: 10))
            json.Raw("\"undersampled\",");

        if (governing != DamageSum.Sn && tally.Exceeds(DamageSum.BeyondFit, oneIn: 2))
            json.Raw("\"beyond-fit\",");

        if (
            profile.SpectrumStress() != ProfileLayout.HullStress
            && tally.Exceeds(DamageSum.OutOfPhaseSn, oneIn: 5, DamageSum.Sn)
        )
        {
            json.Raw("\"out-of-phase\",");
        }

        // Design stresses are σ·(1 + ν)·√2/E, and the yield strain is σ/E.
        long peak = engine.Accumulator.Peak.Measure(),
            ultimate = profile[ProfileLayout.UltimateStress];
        if (
            peak * FixedPoint.InverseRootTwo / (FixedPoint.One + profile.PoissonRatio)
            > profile[ProfileLayout.YieldStrain]
        )
        {
            json.Raw("\"yield\",");
        }

        if (ultimate != 0 && peak > ultimate)
            json.Raw("\"ultimate\",");
    }

    /// <summary>Damage under 1e-11 is too near the end of the tables to compare.</summary>
    private static bool IsOutweighed(Tally tally, DamageSum governing)
    {
        const long Least = (1L << FixedPoint.DamageBits) / 100_000_000_000;
        long own = tally.Capped(governing);
        for (DamageSum other = DamageSum.Hull; other <= DamageSum.Sn; other++)
        {
            long damage = tally.Capped(other);
            if (damage / 10 > own && damage > Least)
                return true;
        }

        return false;
    }
}
