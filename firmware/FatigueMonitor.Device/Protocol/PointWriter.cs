using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Loops;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Device.Protocol;

/// <summary>
/// The members of one entry of "points", for the device's messages and for the host's analysis alike.
/// </summary>
internal static class PointWriter
{
    /// <summary>Enough to show one second's damage after thirty years.</summary>
    public const int TotalDigits = 10;

    public const int PartDigits = 3;

    private static readonly byte[] CyclesKey = Ascii.Bytes("\"cycles\":"),
        DamageKey = Ascii.Bytes(",\"damage\":{\"hull\":"),
        ItohKey = Ascii.Bytes(",\"itoh\":");
    private static readonly byte[] SnKey = Ascii.Bytes(",\"sn\":"),
        ClosedKey = Ascii.Bytes("},\"closedDamage\":{\"hull\":"),
        WorstKey = Ascii.Bytes("},\"worstCycle\":");
    private static readonly byte[] GammaKey = Ascii.Bytes("{\"gammaDev\":"),
        FNpKey = Ascii.Bytes(",\"fNp\":"),
        LifeKey = Ascii.Bytes(",\"life\":");
    private static readonly byte[] HydrostaticKey = Ascii.Bytes(",\"hullDamageFrom\":{\"hydrostatic\":"),
        OverloadKey = Ascii.Bytes(",\"overload\":");
    private static readonly byte[] UndersampledKey = Ascii.Bytes(",\"undersampled\":"),
        WarningsKey = Ascii.Bytes(",\"warnings\":[");
    private static readonly byte[] EstimatedKey = Ascii.Bytes("},\"estimatedShare\":");

    private static readonly string[] StressNames = { "principal", "von-mises", "tresca", "hull" };
    private static readonly string[] MeanRuleNames = { "none", "goodman", "smith-watson-topper" };

    private const long FractionMask = (1L << FixedPoint.DamageBits) - 1;

    /// <summary>The prior damage goes into every total, so that no reader can overlook it.</summary>
    public static void WriteTotals(JsonWriter json, Engine engine, DamageSum governing, long prior)
    {
        Tally tally = engine.Tally;

        // Damage counted on a design curve is still shown after a change to a profile without one.
        bool hasSn = engine.Profile.HasDesignCurve || tally.Capped(DamageSum.Sn) != 0;
        json.Raw(CyclesKey).Cycles(tally.Cycles);
        WriteTotal(json.Raw(DamageKey), tally, DamageSum.Hull, prior);
        WriteTotal(json.Raw(ItohKey), tally, DamageSum.Itoh, prior);
        if (hasSn)
            WriteTotal(json.Raw(SnKey), tally, DamageSum.Sn, prior);

        WriteTotal(json.Raw(ClosedKey), tally, DamageSum.ClosedHull, prior);
        WriteTotal(json.Raw(ItohKey), tally, DamageSum.ClosedItoh, prior);
        if (hasSn)
            WriteTotal(json.Raw(SnKey), tally, DamageSum.ClosedSn, prior);

        WriteWorstCycle(json.Raw(WorstKey), engine.WorstLoop);
        json.Raw(FNpKey).Ratio(engine.RecentFNp);
        Write(json.Raw(HydrostaticKey), tally, DamageSum.Hydrostatic, PartDigits);
        Write(json.Raw(OverloadKey), tally, DamageSum.Overload, PartDigits);
        Write(json.Raw(UndersampledKey), tally, DamageSum.Undersampled, PartDigits);
        json.Raw(EstimatedKey).Decimal(tally.PerMille(DamageSum.Overload), 3);

        PointWarnings.Write(json.Raw(WarningsKey), engine, governing);
        json.Close(']');
    }

    public static void WriteDetail(JsonWriter json, Engine engine, int gauges, int cellDigits)
    {
        Tally tally = engine.Tally;
        json.Raw("\"earlyClosures\":").Integer(tally.EarlyClosures).Raw(",\"damageByFNp\":[");
        for (int fNpClass = 0; fNpClass < Tally.FNpClasses; fNpClass++)
            Write(json, tally, DamageSum.FirstFNpClass + fNpClass, 5).Raw(',');

        json.Close(']').Raw(",\"extremes\":[");
        for (int gauge = 0; gauge < gauges && !engine.Extremes.IsEmpty; gauge++)
        {
            json.Raw("{\"min\":")
                .Strain(engine.Extremes.Lowest(gauge))
                .Raw(",\"max\":")
                .Strain(engine.Extremes.Highest(gauge))
                .Raw("},");
        }

        WriteMatrix(json.Close(']').Raw(",\"matrix\":"), engine, cellDigits);
        WriteWorstLoop(json.Raw(",\"worstLoop\":"), engine.WorstLoop);
        if (!engine.Profile.IsOutdated)
            WriteStresses(json, engine);
    }

    private static JsonWriter Write(JsonWriter json, Tally tally, DamageSum sum, int digits) =>
        json.Damage(tally.Wholes[(int)sum], tally.Fractions[(int)sum], digits);

    private static void WriteTotal(JsonWriter json, Tally tally, DamageSum sum, long prior)
    {
        long fraction = tally.Fractions[(int)sum] + prior;
        json.Damage(tally.Wholes[(int)sum] + (fraction >> FixedPoint.DamageBits), fraction & FractionMask, TotalDigits);
    }

    private static void WriteStresses(JsonWriter json, Engine engine)
    {
        long peak =
            ((long)engine.Accumulator.Peak.Measure() * engine.Profile[ProfileLayout.StressPerCount])
            >> ProfileLayout.StressPerCountBits;
        WriteMPa(json.Raw(",\"peakStressMPa\":"), peak).Raw(",\"spectrum\":{\"on\":\"");
        json.Raw(StressNames[engine.Profile.SpectrumStress() - ProfileLayout.Principal])
            .Raw("\",\"meanCorrection\":\"");
        json.Raw(MeanRuleNames[engine.Profile[ProfileLayout.MeanRule]]).Raw("\",\"strengthFactor\":");
        json.Ratio(engine.Profile[ProfileLayout.StrengthFactor]).Raw(",\"bins\":[");
        StressSpectrum spectrum = engine.Tally.Spectrum;
        for (int bin = 0; bin < StressSpectrum.Bins; bin++)
        {
            if (spectrum.Cycles[bin] == 0)
                continue;

            engine.Accumulator.Pace.Attend();
            WriteMPa(json.Raw('['), spectrum.Mean(bin)).Raw(',');
            WriteMPa(json, spectrum.Spread(bin)).Raw(',');
            json.Decimal((spectrum.Cycles[bin] * 1000) >> StressSpectrum.CycleBits, 3).Raw(']').Raw(',');
        }

        Write(json.Close(']').Raw(",\"snOutside\":"), engine.Tally, DamageSum.SnOutsideSpectrum, 5);
        CurveWriter.Write(json, engine.Profile);
        json.Raw('}');
    }

    public static JsonWriter WriteMPa(JsonWriter json, long stress) =>
        json.Decimal(((stress * 100) + (1 << (StressSpectrum.MPaBits - 1))) >> StressSpectrum.MPaBits, 2);

    private static void WriteWorstCycle(JsonWriter json, WorstLoop worst)
    {
        if (worst.PointCount == 0)
        {
            json.Raw("null");
            return;
        }

        long damage = worst.HullDamage;
        json.Raw(GammaKey).Strain(worst.GammaDev).Raw(FNpKey).Ratio(worst.FNp).Raw(LifeKey);
        if (damage == 0)
            json.Raw("null");
        else if (damage < 1L << 45)
            json.Integer((1L << FixedPoint.DamageBits) / damage);
        else
            json.Decimal((100L << (FixedPoint.DamageBits - 20)) / (damage >> 20), 2);

        json.Raw('}');
    }

    private static void WriteMatrix(JsonWriter json, Engine engine, int digits)
    {
        CycleMatrix matrix = engine.Tally.Matrix;
        Profile profile = engine.Profile;
        const int Bits = CycleMatrix.DamageBits;
        json.Raw("{\"rows\":").Integer(CycleMatrix.Rows).Raw(",\"columns\":").Integer(CycleMatrix.Columns);
        json.Raw(",\"rangeBin\":")
            .Strain(profile[ProfileLayout.RangeBin])
            .Raw(",\"meanBin\":")
            .Strain(profile[ProfileLayout.MeanBin])
            .Raw(",\"cells\":[");
        for (int cell = 0; cell < CycleMatrix.Cells; cell++)
        {
            long cycles = matrix.Cycles(cell),
                damage = matrix.Damage(cell);
            if (cycles == 0)
                continue;

            engine.Accumulator.Pace.Attend();
            json.Raw('[')
                .Integer(cell / CycleMatrix.Columns)
                .Raw(',')
                .Integer(cell % CycleMatrix.Columns)
                .Raw(',')
                .Cycles(cycles)
                .Raw(',');
            json.Damage(damage >> Bits, (damage & ((1L << Bits) - 1)) << (FixedPoint.DamageBits - Bits), digits)
                .Raw(']')
                .Raw(',');
        }

        json.Close(']').Raw('}');
    }

    private static void WriteWorstLoop(JsonWriter json, WorstLoop worst)
    {
        json.Raw('[');
        for (int point = 0; point < worst.PointCount; point++)
        {
            json.Raw('[').Strain(worst.Coordinate(point, 0)).Raw(',').Strain(worst.Coordinate(point, 1)).Raw(',');
            json.Strain(worst.Coordinate(point, 2)).Raw(']').Raw(',');
        }

        json.Close(']');
    }
}
