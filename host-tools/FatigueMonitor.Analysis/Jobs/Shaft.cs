namespace FatigueMonitor.Analysis.Jobs;

/// <summary>A round shaft, and the columns of its bridges if it has those in place of a rosette.</summary>
public sealed record Shaft
{
    public const int LeastFramesInTurn = 10;

    /// <summary>The bending bridge's column, by name or by number from 1.</summary>
    public string? Bending { get; init; }

    /// <summary>The torque bridge's.</summary>
    public string? Torque { get; init; }

    /// <summary>Where the bridges are. Only moments need it.</summary>
    public double? DiameterMm { get; init; }

    public double? BoreMm { get; init; }

    /// <summary>The highest speed, which the rate is checked against.</summary>
    public double? Rpm { get; init; }

    internal bool HasBridges => (Bending ?? Torque) is not null;

    internal Shaft Over(Shaft? others) =>
        new()
        {
            Bending = HasBridges ? Bending : others?.Bending,
            Torque = HasBridges ? Torque : others?.Torque,
            DiameterMm = DiameterMm ?? others?.DiameterMm,
            BoreMm = BoreMm ?? others?.BoreMm,
            Rpm = Rpm ?? others?.Rpm,
        };

    /// <summary>For bending, in mm³. That for torsion is twice as much.</summary>
    internal double SectionModulus()
    {
        double bore = BoreMm ?? 0;
        if (DiameterMm is not (>= 1 and <= 5000 and var diameter) || !(bore >= 0 && bore < diameter))
            throw NoSection();

        return Math.PI * (Math.Pow(diameter, 4) - Math.Pow(bore, 4)) / (32 * diameter);
    }

    /// <summary>
    /// Bending that is sampled too slowly can look like a gentle load, and so raise no other warning.
    /// </summary>
    internal IEnumerable<string> Cautions(double rate)
    {
        if (Rpm * LeastFramesInTurn / 60 is { } needed && rate < 0.999 * needed)
        {
            yield return $"At {Rpm} rpm, {rate:G4} frames a second are {60 * rate / Rpm:G2} for each turn, "
                + $"so peaks are missed and the damage is too low. Sample at {needed:G4} a second or more.";
        }
    }

    private static InputException NoSection() =>
        new("A moment needs the shaft's diameterMm, from 1 to 5000, and a boreMm that is smaller, if it is hollow.");
}
