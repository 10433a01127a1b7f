using System.Text.Json;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FatigueMonitor.Analysis;
using FatigueMonitor.Benchmarks;
using FatigueMonitor.Benchmarks.Host;
using FatigueMonitor.Benchmarks.Instructions;
using FatigueMonitor.Benchmarks.Interpreter;
using FatigueMonitor.Benchmarks.Memory;
using FatigueMonitor.Benchmarks.RealTime;

if (args is ["rainflow"])
{
    var inProcess = DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance));
    return BenchmarkRunner.Run<RainflowBenchmark>(inProcess).HasCriticalValidationErrors ? 1 : 0;
}

object? result;
try
{
    result = Measure([.. args.Where(argument => argument != "--json")]);
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

if (result is null)
{
    Console.Error.WriteLine(
        "Give one of: realtime FILE --rate HZ --speed INSTRUCTIONS --seconds N, instructions, "
            + "profile WORKLOAD [sn|first], memory, interpreter, accuracy, analyze, assess [FRAMES], live, rainflow. "
            + "--json prints on one line."
    );
    return 2;
}

Console.WriteLine(
    JsonSerializer.Serialize(
        result,
        new JsonSerializerOptions(JsonSerializerDefaults.Web) { WriteIndented = !args.Contains("--json") }
    )
);
return 0;

static object? Measure(string[] words) =>
    words switch
    {
        ["realtime", .. var rest] => RealTimeCommand.Run(rest),
        ["instructions"] => InstructionReport.Measure(),
        ["profile", string workload] when IsWorkload(workload) => InstructionReport.Profile(workload, null),
        ["profile", string workload, "sn" or "first"] when IsWorkload(workload) => InstructionReport.Profile(
            workload,
            variant: words[2]
        ),
        ["memory"] => MemoryUse.After(100_000_000),
        ["interpreter"] => InterpreterTiming.Measure(),
        ["accuracy"] => EngineAccuracy.Measure(),
        ["live"] => LiveThroughput.Measure(),
        ["analyze"] => AnalyzeThroughput.Measure(),
        ["assess"] => AssessThroughput.Measure(1_000_000),
        ["assess", string typed] when int.TryParse(typed, out int frames) && frames > 0 => AssessThroughput.Measure(
            frames
        ),
        _ => null,
    };

static bool IsWorkload(string name) => Workloads.Names.Concat(Workloads.OtherNames).Contains(name);
