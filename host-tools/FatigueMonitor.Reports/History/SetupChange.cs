using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.History;

/// <summary>A change of a device's setup or zero, with each point's totals on both sides of it.</summary>
public sealed record SetupChange(
    DateTimeOffset Time,
    IReadOnlyList<PointTotals> Before,
    IReadOnlyList<PointTotals> After
)
{
    /// <summary>What it was configured for afterwards, if it has said.</summary>
    public string? Description { get; init; }

    /// <summary>By which it moved a figure at a stroke.</summary>
    public double Step(int point, Model model) =>
        After.ElementAtOrDefault(point)?.Damage.GetValueOrDefault(model)
            - Before.ElementAtOrDefault(point)?.Damage.GetValueOrDefault(model)
        ?? 0;

    public string Describe(int index, PointReport point)
    {
        double step = Step(index, point.Model) / point.Limit;
        string moved =
            Math.Abs(step) < 0.001
                ? ""
                : $" That {(step > 0 ? "added" : "took off")} {Figures.Percent(Math.Abs(step))} of the limit.";
        return $"The setup or the zero was changed{(Description is null ? "" : $", to {Description}")}.{moved}";
    }
}
