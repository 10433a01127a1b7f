using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Benchmarks.Memory;

namespace FatigueMonitor.Tests.Interpreter;

/// <summary>
/// These are exact counts, not timings. When one gets better, lower its figure here and in docs/performance.md.
/// </summary>
[TestClass]
public sealed class BudgetTests
{
    [TestMethod]
    [DataRow("idle", 99, 99, 99)]
    [DataRow("proportional", 494, 510, 406)]
    [DataRow("outOfPhase", 712, 711, 466)]
    [DataRow("threeGauges", 1557, 1556, 689)]
    public void Instructions_a_frame_have_not_risen(
        string workload,
        int reached,
        int withDesignCurveAndNotch,
        int overloaded
    )
    {
        Assert.IsLessThanOrEqualTo(reached, EngineCosts.Of(workload).Sustained);
        Assert.IsLessThanOrEqualTo(
            withDesignCurveAndNotch,
            EngineCosts.Of(workload, withDesignCurveAndNotch: true).Sustained
        );
        Assert.IsLessThanOrEqualTo(overloaded, EngineCosts.Of(workload, overloaded: true).Sustained);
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
        Assert.IsLessThanOrEqualTo(72 * 1024, use.Device);
        Assert.AreEqual(use.EngineAtStart, use.EngineAtEnd);
        Assert.AreEqual(0, use.AllocatedWhileCounting);
    }
}
