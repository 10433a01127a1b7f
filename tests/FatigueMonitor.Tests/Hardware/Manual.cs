namespace FatigueMonitor.Tests.Hardware;

/// <summary>The tables of the pages under hardware/.</summary>
internal static class Manual
{
    public static string Folder { get; } = Path.Combine(TestData.Repository, "hardware");

    /// <summary>The cells of the table under a heading, without its header.</summary>
    public static List<string[]> Table(string page, string heading) =>
        [
            .. File.ReadLines(Path.Combine(Folder, page))
                .SkipWhile(line => line != "## " + heading)
                .SkipWhile(line => !line.StartsWith('|'))
                .TakeWhile(line => line.StartsWith('|'))
                .Skip(2)
                .Select(line => line.Trim('|').Split('|', StringSplitOptions.TrimEntries)),
        ];

    /// <summary>The parts that a cell names, where "Rn1" stands for R11, R21 and R31.</summary>
    public static string[] References(string cell) =>
        [.. cell.Split(", ").SelectMany(name => "123".Select(channel => name.Replace('n', channel)).Distinct())];
}
