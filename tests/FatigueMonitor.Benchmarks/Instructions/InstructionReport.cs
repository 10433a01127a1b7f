using System.Text.Json;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Benchmarks.Instructions;

internal static class InstructionReport
{
    /// <summary>The sustained instructions a frame for each workload, and then all the rest.</summary>
    public static JsonObject Measure()
    {
        var costs = Workloads
            .Names.AsParallel()
            .AsOrdered()
            .Select(name => (Name: name, Costs: EngineCosts.Of(name)))
            .ToDictionary();
        var report = By(Workloads.Names, name => costs[name].Sustained);
        report["firstPass"] = By(Workloads.Names, name => costs[name].FirstPass);
        report["worstBlock"] = By(Workloads.Names, name => costs[name].WorstBlock);
        report["worstSustainedBlock"] = By(Workloads.Names, name => costs[name].WorstSustainedBlock);
        report["device"] = By(Workloads.Names, DeviceCosts.Of);
        report["sixteenAngles"] = By(Workloads.Names, EngineCosts.OfSixteenAngles);
        report["withDesignCurveAndNotch"] = By(Workloads.Names, name =>
            EngineCosts.Of(name, withDesignCurveAndNotch: true).Sustained
        );
        report["overloaded"] = By(Workloads.Names, name => EngineCosts.Of(name, overloaded: true).Sustained);
        report["otherLoads"] = By(Workloads.OtherNames, name => EngineCosts.Of(name).Sustained);
        return report;
    }

    /// <summary>
    /// Instructions a frame by method: sustained, with a design curve and a notch ("sn"), or in the first pass
    /// ("first").
    /// </summary>
    public static JsonObject Profile(string workload, string? variant)
    {
        if (variant == "first")
            return ByMethod(EngineCosts.ProfileOfFirstPass(workload), Workloads.FramesInPass);

        var costs = EngineCosts.Of(workload, withDesignCurveAndNotch: variant == "sn");
        return ByMethod(costs.Profile, EngineCosts.MeasuredFrames);
    }

    public static JsonObject ByMethod(IReadOnlyList<(string Method, long Count)> profile, double frames)
    {
        var methods = profile.GroupBy(entry => entry.Method, entry => (double)entry.Count / frames);
        var report = new JsonObject();
        foreach (var method in methods.Where(method => method.Sum() >= 1))
            report[method.Key] = Math.Round(method.Sum());

        return report;
    }

    private static JsonObject By<T>(string[] names, Func<string, T> measure)
    {
        KeyValuePair<string, JsonNode?> Member(string name) =>
            new(name, JsonSerializer.SerializeToNode(measure(name), JsonSerializerOptions.Web));
        return new JsonObject(names.AsParallel().AsOrdered().Select(Member));
    }
}
