using FatigueMonitor.Analysis.Materials;

namespace FatigueMonitor.Analysis.Laboratory;

/// <summary>Reads tests.csv, paths.csv and materials/NAME.json. docs/validation.md gives the layout.</summary>
internal static class LabFolder
{
    private const double LargestStrain = 0.05;

    public static List<LabTest> Read(string folder)
    {
        var paths = NamedRow.ReadAll(Path.Combine(folder, "paths.csv"), "test", "axialStrain", "shearStrain")
            .ToLookup(row => row.Cells[0], row => new[] { 1e6 * row.Number(1, -LargestStrain, LargestStrain), 1e6 * row.Number(2, -LargestStrain, LargestStrain) });
        var materials = new Dictionary<string, Material>();
        List<LabTest> tests =
        [
            .. NamedRow.ReadAll(Path.Combine(folder, "tests.csv"), "material", "test", "kind", "observedLife").Select(row =>
            {
                var (name, test) = (row.Cells[0], row.Cells[1]);
                if (!materials.TryGetValue(name, out var material))
                    materials[name] = material = MaterialLibrary.Find(Path.Combine(folder, "materials", Path.GetFileName(name) + ".json"));

                return paths[test].Count() > 1
                    ? new LabTest(test, row.Cells[2], material, Life(row), [.. paths[test]])
                    : throw new InputException($"{row.Place}: paths.csv has no period for the test '{test}'. Add its rows there.");
            }),
        ];
        return tests.Count > 0 ? tests : throw new InputException($"{folder} has no tests in tests.csv. Add some.");
    }

    private static double Life(NamedRow row) => row.Cells[3].Length is >= 5 and <= 7 && row.Cells[3][^4] is '.' or ','
        ? throw new InputException($"{row.Place}: '{row.Cells[3]}' could be thousands of cycles. Write the life as a plain whole number.")
        : row.Number(3, 0.5, 1e15);
}
