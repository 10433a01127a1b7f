using System.Globalization;
using System.Text.RegularExpressions;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Simulator;
using FatigueMonitor.Simulator.Hardware;
using FatigueMonitor.Tests.Boards;

namespace FatigueMonitor.Tests.Hardware;

/// <summary>Each kind of bridge, with its leads, as ngspice solves it.</summary>
[TestClass]
public sealed class BridgeCircuitTests
{
    private static readonly Lazy<Task<string>> Output = new(SolveAsync);

    [TestMethod]
    [DataRow("quarter", BridgeType.Quarter, false, 8)]
    [DataRow("dummy", BridgeType.Quarter, false, 8)]
    [DataRow("half", BridgeType.Half, false, 6)]
    [DataRow("halfpoisson", BridgeType.HalfPoisson, false, 7)]
    [DataRow("full", BridgeType.Full, false, 6)]
    [DataRow("fullpoisson", BridgeType.FullPoisson, false, 6)]
    [DataRow("bentpoisson", BridgeType.FullPoisson, true, 6)]
    public async Task The_firmware_reads_the_circuit_true_and_the_virtual_board_has_its_output(
        string node,
        BridgeType type,
        bool isBent,
        int inRange
    )
    {
        var codes = await CodesAsync(node);
        var setup = SetupFor(type, isBent);
        var board = new VirtualBoard(new MemoryStorage(), isSynthetic: true);
        board.FitGaugesTo(setup);
        var levels = codes
            .Where(solved => !char.IsLetter(solved.Key[0]) && Math.Abs(solved.Value) < GaugeChannel.Rail)
            .ToList();

        Assert.HasCount(inRange, levels);
        foreach (var (level, code) in levels)
        {
            // A bent bridge's pairs cancel the square of the strain. Its cube is left, as it is in analyze.
            double halfImbalance = isBent ? 0.7 * 2.1e-6 * Number(level) / 2 : 0;
            Assert.AreEqual(
                Number(level) / (1 - (halfImbalance * halfImbalance)),
                Microstrain(setup, code),
                0.1,
                $"At {level}"
            );
            Assert.AreEqual(
                code,
                board.Bridges[0].Output(Number(level), isShunted: false) * (1 << 28),
                10,
                $"At {level}"
            );
        }

        Near.Relative(Calibration.UnitGain, Calibrator.Gain((long)codes["shunted"], new Bridge(setup, 0)), 1e-4);
        Near.Relative(codes["shunted"], board.Bridges[0].Output(0, isShunted: true) * (1 << 28), 1e-4);
    }

    [TestMethod]
    public async Task A_dummy_gauge_cancels_the_temperature_that_a_resistor_does_not()
    {
        var setup = SetupFor(BridgeType.Quarter, isBent: false);

        Assert.AreEqual(1000 / 2.1, Microstrain(setup, (await CodesAsync("quarter"))["warm"]), 0.1);
        Assert.AreEqual(0, Microstrain(setup, (await CodesAsync("dummy"))["warm"]), 0.1);
    }

    [TestMethod]
    public async Task The_input_filter_leaves_10_hertz_alone() =>
        Assert.AreEqual(1, Number(Regex.Match(await Output.Value, @"passed = (\S+)").Groups[1].Value), 5e-4);

    private static Setup SetupFor(BridgeType type, bool isBent) =>
        Bench
            .Wired(
                new Job
                {
                    Shaft = isBent ? new() { Bending = "Mb" } : null,
                    Device = new()
                    {
                        Bridges = [type],
                        GaugeFactors = [2.1],
                        LeadOhms = 1.5,
                    },
                }
            )
            .Ledger.Setup;

    private static double Microstrain(Setup setup, double signedCode)
    {
        int code = (int)Math.Round(signedCode) + GaugeChannel.Midpoint;
        byte[] bytes = [(byte)(code >> 16), (byte)(code >> 8), (byte)code];
        return new GaugeChannel(0, setup, new Calibration()).Strain(bytes, 0) / 16.0;
    }

    private static async Task<Dictionary<string, double>> CodesAsync(string node) =>
        Regex
            .Matches(await Output.Value, $@"case (\S+).*?\n{node} = (\S+)", RegexOptions.Singleline)
            .ToDictionary(match => match.Groups[1].Value, match => Number(match.Groups[2].Value) * (1 << 28));

    private static async Task<string> SolveAsync()
    {
        using var ngspice = new Tool("ngspice", "-b", Path.Combine(TestData.Repository, "hardware", "channel.cir"));
        return await ngspice.OutputAsync();
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
