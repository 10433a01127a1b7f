using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Benchmarks;
using FatigueMonitor.Benchmarks.Interpreter;
using FatigueMonitor.Tests.Boards;
using FatigueMonitor.Tests.Counting;

namespace FatigueMonitor.Tests.Interpreter;

[TestClass]
public sealed class ConformanceTests
{
    public static IEnumerable<string> Names => ReferenceDataTests.Periods.Concat(ReferenceDataTests.WholeHistories);

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void The_real_interpreter_prints_what_dotnet_prints(string history) =>
        AssertConforms(Input(history, Histories.Point));

    [TestMethod]
    [DataRow(DesignStress.Principal, MeanCorrection.SmithWatsonTopper)]
    [DataRow(DesignStress.VonMises, MeanCorrection.Goodman)]
    public void So_it_does_with_a_design_curve_at_a_notch(DesignStress on, MeanCorrection correction) =>
        AssertConforms(
            Input(
                "random-three-gauges",
                Histories.Point with
                {
                    Material = Histories.Steel with { UltimateStrengthMPa = 640 },
                    DesignCurve = new()
                    {
                        Fat = 71,
                        On = on,
                        MeanCorrection = correction,
                    },
                    Notch = new() { StressConcentration = [3, 1, 2] },
                }
            )
        );

    [TestMethod]
    public void The_conformance_script_reaches_every_part_of_the_board()
    {
        string printed = string.Join('\n', OnDotNet(Input("circle", Histories.Point)));
        foreach (string command in (string[])["configure", "network", "zero", "reset", "restore"])
            Assert.Contains($"\"command\":\"{command}\",\"ok\":true", printed);

        string[] signs =
        [
            "\"boot\":2",
            "\"type\":\"frames\"",
            "\"type\":\"codes\"",
            "\"type\":\"detail\"",
            "[\"overload\"",
            "\"framesASecond\"",
            "shunts on",
            "load is changing",
        ];
        foreach (string sign in signs)
            Assert.Contains(sign, printed);
    }

    private static string Input(string history, Analysis.Profiles.MeasuringPoint point) =>
        Conformance.Program.Pack(Bench.SetupFor(point: point), Workloads.Reference(history), 0);

    private static List<string> OnDotNet(string input)
    {
        var lines = new List<string>();
        Conformance.Program.Run(input, lines.Add);
        return lines;
    }

    private static void AssertConforms(string input)
    {
        if (NanoClr.Installed is null)
            Assert.Inconclusive($"{NanoClr.Variables} are not set.");

        var expected = OnDotNet(input);
        string[] printed = NanoClr.Installed.Run(input);
        int end = Array.IndexOf(printed, Conformance.Program.LastLine) + 1;
        Assert.IsGreaterThanOrEqualTo(expected.Count, end, string.Join('\n', printed.TakeLast(8)));
        foreach (var (onDotNet, onNanoClr) in expected.Zip(printed[(end - expected.Count)..]))
            Assert.AreEqual(onDotNet, onNanoClr);
    }
}
