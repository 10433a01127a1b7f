using FatigueMonitor.Analysis.UserFiles;

namespace FatigueMonitor.Analysis.Materials;

/// <summary>The built-in materials, and the way to a user's own.</summary>
public static class MaterialLibrary
{
    private const string Mamiya = "Mamiya, Castro, Malcher and Araújo, 'A multiaxial model for fatigue life estimation based on a combined deviatoric strain amplitude', Tables 1 and 2.";
    private const string HardeningFromStrengths = " α is estimated as 1 − σ_Y/σ_U.";

    public static IReadOnlyList<Material> BuiltIn { get; } =
    [
        new()
        {
            Name = "S460N", Source = Mamiya + HardeningFromStrengths,
            YoungsModulusMPa = 208_500, ShearModulusMPa = 80_200, PoissonRatio = 0.3, YieldStrengthMPa = 500,
            Axial = new(1005, -0.0975, 0.142, -0.483), Torsion = new(476, -0.0749, 0.316, -0.469),
            NonProportionalHardening = 0.22, NonProportionalHardeningIsEstimate = true,
        },
        new()
        {
            Name = "7075-T651", Source = Mamiya + HardeningFromStrengths,
            YoungsModulusMPa = 71_700, ShearModulusMPa = 27_500, PoissonRatio = 0.306, YieldStrengthMPa = 501,
            Axial = new(1127, -0.121, 0.984, -0.896), Torsion = new(606, -0.0960, 2.42, -1.03),
            NonProportionalHardening = 0.11, NonProportionalHardeningIsEstimate = true,
        },
        new()
        {
            Name = "AISI-304", Source = Mamiya + " α is the value with which strains alone give that paper's γ_dev for this steel. ν follows from the paper's E and G, and is low: for a design curve, use a file with your code's value.",
            YoungsModulusMPa = 200_000, ShearModulusMPa = 82_000, PoissonRatio = 0.22, YieldStrengthMPa = 200,
            Axial = new(800, -0.0960, 0.0426, -0.307),
            NonProportionalHardening = 0.9, NonProportionalHardeningIsEstimate = true,
        },
        new()
        {
            Name = "6061-T6", Source = Mamiya + " α is 1 − σ_Y/σ_U, with an assumed σ_U of 310 MPa.",
            YoungsModulusMPa = 77_000, ShearModulusMPa = 28_900, PoissonRatio = 0.33, YieldStrengthMPa = 253,
            Axial = new(565, -0.0969, 0.376, -0.703),
            NonProportionalHardening = 0.18, NonProportionalHardeningIsEstimate = true,
        },
    ];

    /// <summary>A built-in material by its name, in any case and with any punctuation, or else a material file.</summary>
    public static Material Find(string nameOrPath)
    {
        if (FindBuiltIn(nameOrPath) is { } builtIn)
            return builtIn;

        if (!File.Exists(nameOrPath) && !nameOrPath.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            var names = BuiltIn.Select(material => material.Name).ToList();
            throw new InputException($"Unknown material '{nameOrPath}'.{Suggestion.For(nameOrPath, names)} Use one of {string.Join(", ", names)}, or the path of a material file.");
        }

        var fromFile = JsonFile.Read<Material>(nameOrPath, "material file");
        MaterialCheck.Require(fromFile);
        return fromFile;
    }

    internal static Material? FindBuiltIn(string name) =>
        BuiltIn.FirstOrDefault(material => Bare(material.Name) == Bare(name) || (material.Name == "AISI-304" && Bare(name) is ("304" or "TYPE304")));

    private static string Bare(string name) => string.Concat(name.Where(character => character is not ('-' or ' ' or '_'))).ToUpperInvariant();
}
