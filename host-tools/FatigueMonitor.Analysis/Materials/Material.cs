namespace FatigueMonitor.Analysis.Materials;

/// <summary>A metal's constants as a material file gives them, and what follows from them where some are left out.</summary>
public sealed record Material
{
    public required string Name { get; init; }

    /// <summary>Where the constants come from.</summary>
    public string? Source { get; init; }

    public required double YoungsModulusMPa { get; init; }

    public double? ShearModulusMPa { get; init; }

    public required double PoissonRatio { get; init; }

    public required double YieldStrengthMPa { get; init; }

    public double? UltimateStrengthMPa { get; init; }

    public required StrainLifeCurve Axial { get; init; }

    public StrainLifeCurve? Torsion { get; init; }

    public CyclicCurve? Cyclic { get; init; }

    /// <summary>α: how much more the metal hardens 90° out of phase than in phase.</summary>
    public double? NonProportionalHardening { get; init; }

    /// <summary>The given α was not measured, and every result that uses it should say so.</summary>
    public bool NonProportionalHardeningIsEstimate { get; init; }

    public double ShearModulus() => ShearModulusMPa ?? (YoungsModulusMPa / (2 * (1 + PoissonRatio)));

    /// <summary>The measured torsion curve, or else Mamiya's Eq. 9.</summary>
    public StrainLifeCurve TorsionCurve() => Torsion ?? Axial with
    {
        StrengthCoefficientMPa = Axial.StrengthCoefficientMPa / Math.Sqrt(3),
        DuctilityCoefficient = Axial.DuctilityCoefficient * Math.Sqrt(3),
    };

    public double Hardening() => NonProportionalHardening ?? (1 - (YieldStrengthMPa / UltimateStrengthMPa)) ?? 0;

    /// <summary>The cyclic curve with Kanazawa's hardening; without K' and n' it follows from the axial curve.</summary>
    public CyclicCurve CyclicCurveAt(double fNp)
    {
        double exponent = Axial.StrengthExponent / Axial.DuctilityExponent;
        var inPhase = Cyclic ?? new CyclicCurve(Axial.StrengthCoefficientMPa / Math.Pow(Axial.DuctilityCoefficient, exponent), exponent);
        return inPhase with { StrengthCoefficientMPa = inPhase.StrengthCoefficientMPa * (1 + (Hardening() * fNp)) };
    }

    /// <summary>Carpinteri's Eq. 1.</summary>
    public double EffectivePoissonRatio(double secantRatio) => 0.5 - ((0.5 - PoissonRatio) * secantRatio);

    public double AxialStrainAmplitude(double cycles) => Axial.StrainAmplitude(cycles, YoungsModulusMPa);

    public double ShearStrainAmplitude(double cycles) => TorsionCurve().StrainAmplitude(cycles, ShearModulus());

    /// <summary>κ/G of Mamiya's Eq. 8: the shear strain that one MPa of hydrostatic stress is worth at this life.</summary>
    public double HydrostaticSensitivity(double cycles)
    {
        double stress = Axial.StressAmplitudeMPa(cycles);
        double deviatoric = Math.Sqrt(3) * ((2.0 / 3 * (1 + PoissonRatio) * stress / YoungsModulusMPa) + Axial.PlasticStrainAmplitude(cycles));
        return (ShearStrainAmplitude(cycles) - deviatoric) / (stress / 3);
    }

    /// <summary>One sentence for each constant that was left out and had to be assumed.</summary>
    public IEnumerable<string> Assumptions()
    {
        if (Torsion is null)
            yield return $"{Name} has no torsion curve, so it is estimated from the axial one (Mamiya's Eq. 9).";

        if (NonProportionalHardening is null && UltimateStrengthMPa is null)
            yield return $"{Name} has no nonProportionalHardening, so 0 is used; that overestimates life out of phase. Give it, or ultimateStrengthMPa for an estimate.";
        else if (NonProportionalHardening is null || NonProportionalHardeningIsEstimate)
            yield return FormattableString.Invariant($"{Name}'s non-proportional hardening, {Hardening():0.00}, is an estimate, not a measurement.");
    }
}
