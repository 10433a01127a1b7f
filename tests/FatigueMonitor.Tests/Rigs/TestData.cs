using System.Globalization;

namespace FatigueMonitor.Tests.Rigs;

internal static class TestData
{
    public static string Repository { get; } = FindRepository();

    public static string ReferenceMaterial => Reference("material.json");

    /// <summary>A file of the project's own reference data.</summary>
    public static string Reference(string name) => Path.Combine(Repository, "tests", "data", "reference", name);

    /// <summary>A reference history's frames, in microstrain.</summary>
    public static double[][] ReferenceFrames(string name) => Frames(Reference(name + ".csv"));

    /// <summary>A load as a machine makes it, with noise, a mean and a wandering amplitude.</summary>
    public static string FieldDuty(string name) =>
        Path.Combine(Repository, "tests", "data", "field-duty", name + ".csv");

    public static double[][] Frames(string path)
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        return [.. File.ReadLines(path).Skip(1).Select(line => Array.ConvertAll(line.Split(','), Number))];
    }

    /// <summary>Other people's data, which is not in the repository. Without it the test is skipped.</summary>
    public static string External(string relativePath)
    {
        string? folder = Environment.GetEnvironmentVariable("FATIGUE_TEST_DATA");
        if (!Directory.Exists(folder))
            Assert.Inconclusive("FATIGUE_TEST_DATA does not name a folder.");

        return Path.Combine(folder, relativePath);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "FatigueMonitor.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");

        return folder.FullName;
    }
}
