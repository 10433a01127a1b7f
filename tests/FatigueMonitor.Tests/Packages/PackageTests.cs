using System.IO.Compression;
using System.Reflection;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Tests.Packages;

/// <summary>Packs what has been built, and uses the packages outside the checkout.</summary>
[TestClass]
public sealed class PackageTests
{
    private static readonly TempFolder Folder = new();

    private static readonly string Version = typeof(Core.Engine).Assembly.GetName().Version!.ToString(3);

    private static string Installed => Folder["tool/fatigue"];

    [ClassInitialize]
    public static async Task PackAndInstall(TestContext _)
    {
        string configuration = typeof(PackageTests)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
            .Configuration;
        await Run(
            "dotnet",
            "pack",
            Path.Combine(TestData.Repository, "FatigueMonitor.sln"),
            "--no-build",
            "--configuration",
            configuration,
            $"-property:PackageOutputPath={Folder["feed"]}",
            "--disable-build-servers"
        );
        await Run(
            "dotnet",
            "tool",
            "install",
            "FatigueMonitor",
            "--tool-path",
            Folder["tool"],
            "--source",
            Folder["feed"],
            "--version",
            Version
        );
    }

    [ClassCleanup]
    public static void Remove() => Folder.Dispose();

    [TestMethod]
    public async Task The_installed_tool_analyzes()
    {
        var result = JsonNode.Parse(
            await Run(
                Installed,
                "analyze",
                TestData.Reference("axial.csv"),
                "--material",
                "S460N",
                "--repeat",
                "5",
                "--json"
            )
        )!;
        Near.Relative(66_783, (double)result["points"]![0]!["worstCycle"]!["life"]!, 0.01);
    }

    [TestMethod]
    public async Task The_installed_tool_runs_the_demo()
    {
        string output = await Run(Installed, "demo", "--seconds", "4");
        foreach (string scenario in (string[])["shaft", "vessel", "rig"])
            Assert.Contains($"{scenario} (synthetic)", output);
    }

    [TestMethod]
    public async Task The_installed_tool_serves_its_dashboard_and_stores_a_report()
    {
        var (port, brokerPort) = (Tool.FreePort(), Tool.FreePort());
        using var station = new Tool(
            Installed,
            ["serve", "--data", Folder["data"], "--listen", $"127.0.0.1:{port}", "--broker-port", $"{brokerPort}"]
        );
        await Eventually.True(() => Tool.IsListening(port), "the station listens");
        using var device = await Stations.Publisher.ConnectAsync($"mqtt://127.0.0.1:{brokerPort}");
        Assert.IsTrue(await device.SendAsync("rig", Stations.Reports.Json(1, 0.25)));

        using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{port}") };
        Assert.Contains("main.js", await http.GetStringAsync("/"));
        Assert.Contains("\"hull\":0.25", await http.GetStringAsync("/api/devices"));
    }

    [TestMethod]
    public async Task The_host_example_builds_on_the_analysis_package()
    {
        string project = Project(
            "Host",
            $"""
            <PropertyGroup>
              <TargetFramework>net10.0</TargetFramework>
              <OutputType>Exe</OutputType>
              <ImplicitUsings>enable</ImplicitUsings>
            </PropertyGroup>
            <ItemGroup><PackageReference Include="FatigueMonitor.Analysis" Version="{Version}" /></ItemGroup>
            """
        );
        await Build(project);

        // The reference circle, whose hoop strain allows for some yielding, lasts 12,476 cycles.
        Near.Relative(
            12_476,
            int.Parse((await Run("dotnet", Path.Combine(project, "out", "Host.dll"))).Split(' ')[0], null),
            0.1
        );
    }

    [TestMethod]
    public async Task The_firmware_example_builds_on_the_core_packages_sources_and_the_devices_mscorlib()
    {
        string mscorlib = Path.Combine(AppContext.BaseDirectory, "device", "mscorlib.dll");
        string project = Project(
            "Firmware",
            $"""
            <PropertyGroup>
              <TargetFramework>net10.0</TargetFramework>
              <DisableImplicitFrameworkReferences>true</DisableImplicitFrameworkReferences>
              <GenerateAssemblyInfo>false</GenerateAssemblyInfo>
              <ProduceReferenceAssembly>false</ProduceReferenceAssembly>
              <Nullable>enable</Nullable>
            </PropertyGroup>
            <ItemGroup><Reference Include="{mscorlib}" /></ItemGroup>
            """
        );
        await ZipFile.ExtractToDirectoryAsync(Folder[$"feed/FatigueMonitor.Core.{Version}.nupkg"], Folder["core"]);
        Directory.Move(Folder["core/content/netnano1.0"], Path.Combine(project, "package"));
        await File.WriteAllTextAsync(
            Path.Combine(project, "CompiledProfile.cs"),
            await Run(Installed, "profile", "--material", "S460N")
        );

        await Build(project);
        using var built = Mono.Cecil.ModuleDefinition.ReadModule(Path.Combine(project, "out", "Firmware.dll"));
        Assert.IsNotNull(built.GetType("Example"));
        Assert.IsEmpty(DeviceCheck.DeviceRules.Violations(built));
    }

    private static string Project(string example, string contents)
    {
        Directory.CreateDirectory(Folder[example]);
        File.Copy(
            Path.Combine(TestData.Repository, "examples", example, "Example.cs"),
            Folder[$"{example}/Example.cs"]
        );
        Folder.Write($"{example}/{example}.csproj", $"<Project Sdk=\"Microsoft.NET.Sdk\">{contents}</Project>");
        return Folder[example];
    }

    /// <summary>Other packages come from this computer's cache, and nothing is added to it.</summary>
    private static async Task Build(string project)
    {
        string cache = (await Run("dotnet", "nuget", "locals", "global-packages", "--list", "--force-english-output"))
            .Split(": ", 2)[1]
            .Trim();
        await Run(
            "dotnet",
            "build",
            project,
            "--output",
            Path.Combine(project, "out"),
            "--source",
            Folder["feed"],
            "--source",
            cache,
            $"-property:RestorePackagesPath={Folder["packages"]}",
            "-property:NuGetAudit=false",
            "-warnaserror",
            "--disable-build-servers"
        );
    }

    private static async Task<string> Run(string program, params string[] arguments)
    {
        using var tool = new Tool(program, arguments);
        return await tool.OutputAsync();
    }
}
