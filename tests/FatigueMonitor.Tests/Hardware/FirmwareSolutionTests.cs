using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace FatigueMonitor.Tests.Hardware;

/// <summary>
/// The nanoFramework projects cannot be built without its extension, so their files are held together here.
/// </summary>
[TestClass]
public sealed class FirmwareSolutionTests
{
    private static readonly string Folder = Path.Combine(TestData.Repository, "firmware");
    private static readonly string Solution = File.ReadAllText(Path.Combine(Folder, "Firmware.sln"));

    [TestMethod]
    [DataRow("FatigueMonitor.Esp32", true)]
    [DataRow("FatigueMonitor.Core", false)]
    [DataRow("FatigueMonitor.Device", false)]
    [DataRow("FatigueMonitor.DeviceTests", false)]
    public void The_solution_builds_it_from_the_packages_that_it_restores(string name, bool isDeployed)
    {
        var entry = Regex.Match(Solution, $"\"{name}\", \"(.+?)\", \"(.+?)\"").Groups;
        string path = Resolve(Folder, entry[1].Value);
        string home = Path.GetDirectoryName(path)!;
        var project = XDocument
            .Load(path)
            .Descendants()
            .ToLookup(element => element.Name.LocalName, element => element.Value);
        var restored = XDocument
            .Load(Path.Combine(home, "packages.config"))
            .Descendants("package")
            .Select(package =>
                Path.Combine(
                    Folder,
                    "packages",
                    $"{(string?)package.Attribute("id")}.{(string?)package.Attribute("version")}"
                )
            );
        var referenced = project["HintPath"]
            .Select(hint => Resolve(home, hint[..hint.IndexOf(@"\lib\", StringComparison.Ordinal)]));

        Assert.AreEqual(entry[2].Value, project["ProjectGuid"].Single());
        CollectionAssert.AreEquivalent(restored.ToList(), referenced.Distinct().ToList());
        Assert.Contains($"{entry[2]}.Release|Any CPU.Build.0", Solution);
        Assert.AreEqual(
            isDeployed,
            Solution.Contains($"{entry[2]}.Release|Any CPU.Deploy.0", StringComparison.Ordinal)
        );
    }

    [TestMethod]
    public void The_on_device_tests_run_on_the_board_as_the_bring_up_list_says()
    {
        var settings = XDocument.Load(Resolve(Folder, "../tests/FatigueMonitor.DeviceTests/nano.runsettings"));

        Assert.AreEqual("True", settings.Descendants("IsRealHardware").Single().Value);
    }

    private static string Resolve(string folder, string path) => Path.GetFullPath(path.Replace('\\', '/'), folder);
}
