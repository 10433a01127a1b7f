using System.Globalization;
using FatigueMonitor.Analysis.Materials;
using Microsoft.VisualBasic.FileIO;

namespace FatigueMonitor.Analysis.Laboratory;

/// <summary>Reads tests.csv, paths.csv and materials/NAME.json. docs/validation.md gives the layout.</summary>
internal static class LabFolder
{
    private const double LargestStrain = 0.05;

    public static List<LabTest> Read(string folder)
    {
        var paths = Rows(Path.Combine(folder, "paths.csv"), "test", "axialStrain", "shearStrain")
            .ToLookup(row => row.Cells[0], row => new[] { 1e6 * Number(row, 1, -LargestStrain, LargestStrain), 1e6 * Number(row, 2, -LargestStrain, LargestStrain) });
        var materials = new Dictionary<string, Material>();
        List<LabTest> tests =
        [
            .. Rows(Path.Combine(folder, "tests.csv"), "material", "test", "kind", "observedLife").Select(row =>
            {
                var (name, test) = (row.Cells[0], row.Cells[1]);
                if (!materials.TryGetValue(name, out var material))
                    materials[name] = material = MaterialLibrary.Find(Path.Combine(folder, "materials", Path.GetFileName(name) + ".json"));

                return paths[test].Count() > 1
                    ? new LabTest(test, row.Cells[2], material, Number(row, 3, 0.5, 1e15), [.. paths[test]])
                    : throw new InputException($"{row.Place}: paths.csv has no period for the test '{test}'. Add its rows there.");
            }),
        ];
        return tests.Count > 0 ? tests : throw new InputException($"{folder} has no tests in tests.csv. Add some.");
    }

    private static double Number(Row row, int column, double least, double most) =>
        double.TryParse(row.Cells[column], NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
            ? value
            : throw new InputException(FormattableString.Invariant($"{row.Place}: '{row.Cells[column]}' is not a number from {least} to {most}. Write decimal points, and strains as absolute values."));

    private static List<Row> Rows(string path, params string[] columns)
    {
        if (!File.Exists(path))
            throw new InputException($"{path} does not exist. The folder needs tests.csv, paths.csv and materials/NAME.json.");

        try
        {
            using var parser = new TextFieldParser(path) { Delimiters = [",", ";", "\t"], TrimWhiteSpace = true };
            string[] header = parser.ReadFields() ?? [];
            int[] places = Array.ConvertAll(columns, column => Array.FindIndex(header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase)));
            if (places.Contains(-1))
                throw new InputException($"{path} must begin with a header that has {string.Join(", ", columns)}.");

            var rows = new List<Row>();
            for (long line = parser.LineNumber; parser.ReadFields() is { } cells; line = parser.LineNumber)
            {
                if (cells.All(string.IsNullOrEmpty))
                    continue;

                // A decimal comma would split a number in two.
                rows.Add(cells.Length > places.Max() && cells.Skip(header.Length).All(string.IsNullOrEmpty)
                    ? new Row($"{path}, line {line}", Array.ConvertAll(places, place => cells[place]))
                    : throw new InputException($"{path}, line {line}, has {cells.Length} values under {header.Length} names. Write decimal points, and fill every column."));
            }

            return rows;
        }
        catch (MalformedLineException error)
        {
            throw new InputException($"{path}, line {error.LineNumber}, has a stray quotation mark. Remove it.", error);
        }
    }

    private sealed record Row(string Place, string[] Cells);
}
