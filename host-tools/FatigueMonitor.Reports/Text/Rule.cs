using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Reports.Text;

/// <summary>What a point is judged by, in the user's words.</summary>
public static class Rule
{
    private static readonly string[] CurveNames = ["FAT ", "DNV-", "EN1993"];

    /// <summary>To follow "by". The description is the point's setup, if that is known.</summary>
    public static string Of(Model model, string? description)
    {
        if (model != Model.Sn)
        {
            return model == Model.Hull ? "the prismatic hull"
                : model == Model.Itoh ? "Itoh's model"
                : model.Name;
        }

        bool IsCurve(string part) => CurveNames.Any(name => part.StartsWith(name, StringComparison.Ordinal));
        string? curve = description?.Split(PointDescription.Separator).Skip(1).FirstOrDefault(IsCurve);
        return curve is null ? "the design S-N curve" : $"the design curve {curve}";
    }
}
