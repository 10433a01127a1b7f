using System.Text.Json;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FatigueMonitor.Benchmarks;
using FatigueMonitor.Benchmarks.Host;
using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Benchmarks.Interpreter;
using FatigueMonitor.Benchmarks.Memory;

if (args is ["rainflow"])
    return BenchmarkRunner.Run<RainflowBenchmark>(DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance))).HasCriticalValidationErrors ? 1 : 0;

object? result = args.Where(argument => argument != "--json").ToArray() switch
{
    ["instructions"] => InstructionReport.Measure(),
    ["profile", string workload, .. ([] or ["sn" or "first"]) and var rest] when Workloads.Names.Concat(Workloads.OtherNames).Contains(workload) => InstructionReport.Profile(workload, rest.FirstOrDefault()),
    ["memory"] => MemoryUse.After(100_000_000),
    ["interpreter"] => InterpreterTiming.Measure(),
    ["accuracy"] => EngineAccuracy.Measure(),
    ["analyze"] => AnalyzeThroughput.Measure(),
    _ => null,
};

if (result is null)
{
    Console.Error.WriteLine("Give one of: instructions, profile WORKLOAD [sn|first], memory, interpreter, accuracy, analyze, rainflow. --json prints on one line.");
    return 2;
}

Console.WriteLine(JsonSerializer.Serialize(result, new JsonSerializerOptions(JsonSerializerDefaults.Web) { WriteIndented = !args.Contains("--json") }));
return 0;
