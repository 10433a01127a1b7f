using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Benchmarks.Memory;

namespace FatigueMonitor.Tests.Interpreter;

/// <summary>These are exact counts, not timings. When one gets better, lower its figure here and in docs/performance.md.</summary>
[TestClass]
public sealed class BudgetTests
{
    [TestMethod]
    [DataRow("idle", 99, 101, 100)]
    [DataRow("proportional", 474, 484, 500)]
    [DataRow("outOfPhase", 949, 964, 1000)]
    [DataRow("threeGauges", 1490, 7149, 1600)]
    public void Instructions_a_frame_have_not_risen(string workload, int reached, int inFirstPass, int ceiling)
    {
        var costs = EngineCosts.Of(workload);
        Assert.IsLessThanOrEqualTo(reached, costs.Sustained);
        Assert.IsLessThanOrEqualTo(inFirstPass, costs.FirstPass);
        Assert.IsLessThanOrEqualTo(ceiling, EngineCosts.Of(workload, withDesignCurveAndNotch: true).Sustained);

        // Half of a FIFO lasts 1.28 s at 100 frames a second, and the slowest estimate of a board is 160,000 instructions a second.
        var device = DeviceCosts.Of(workload);
        Assert.IsLessThanOrEqualTo(15_000, device.Report);
        Assert.IsLessThanOrEqualTo(1.28 * 160_000, device.WorstCheckpointStep);
    }

    [TestMethod]
    public void The_counter_counts_each_instruction_once()
    {
        // ldarg.0, ldfld, ldarg.1, ldelem.i4, ret.
        static long ReadOneWord()
        {
            var profile = Benchmarks.Workloads.Setup().Profile!;
            return InstructionCounter.Count(() => _ = profile[0]);
        }

        Assert.AreEqual(5, InstructionCounter.Run<long>(ReadOneWord).Result);
    }

    [TestMethod]
    public void Memory_is_within_its_bounds_and_counting_allocates_nothing()
    {
        var use = MemoryUse.After(2_000_000);
        Assert.IsLessThanOrEqualTo(48 * 1024, use.EngineAtStart);
        Assert.IsLessThanOrEqualTo(64 * 1024, use.Device);
        Assert.AreEqual(use.EngineAtStart, use.EngineAtEnd);
        Assert.AreEqual(0, use.AllocatedWhileCounting);
    }
}
