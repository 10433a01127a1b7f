using System.Text.RegularExpressions;

namespace FatigueMonitor.Tests.Packages;

[TestClass]
public sealed partial class DocumentTests
{
    private static readonly string[] Folders = [".", "docs", "docs/guides", "hardware"];

    [TestMethod]
    public void Every_file_that_a_page_links_to_exists()
    {
        var targets =
            from folder in Folders
            from page in Directory.GetFiles(Path.Combine(TestData.Repository, folder), "*.md")
            from link in Link().Matches(File.ReadAllText(page))
            select Path.Combine(TestData.Repository, folder, link.Groups["path"].Value);
        Assert.IsNotEmpty(targets);
        Assert.AreEqual("", string.Join('\n', targets.Where(target => !Path.Exists(target))));
    }

    /// <summary>In line or by reference, and not on the web.</summary>
    [GeneratedRegex(@"(?:\]\(|^\[[^\]]+\]: )(?!https?:)(?<path>[^)#\s]+)", RegexOptions.Multiline)]
    private static partial Regex Link();
}
