using System.Globalization;
using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Text;

/// <summary>Finds a rate or a unit in titles and comments.</summary>
internal static partial class HeaderNotes
{
    private const string AfterKey = @"[ \t:=,;""]{1,8}";
    private const string UnitLabel = $"(?:units?{AfterKey}|(?:strains?|values|stress|stresses) in )";

    /// <summary>With a value after it, as in "yield stress in MPa, 355", the unit is that value's.</summary>
    private const string NoValue = $@"(?!{AfterKey}[-+]?[0-9.]+(?:,[0-9]+)?[ \t,;""]*(?:\n|$))";

    private const string RateLabel = $"sampl(?:e|ing)[ _]?(?:rate|frequency){AfterKey}";
    private const string RateNumber = @"[0-9]{1,9}(?:\.[0-9]{1,9}|,[0-9]{1,2})?";

    public static double? RateIn(string notes)
    {
        var match = RateNote().Match(notes);
        if (!match.Success)
            return null;

        double rate = double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        double scale = match.Groups[2].Length > 0 ? 1000 : 1;
        return rate > 0 ? rate * scale : null;
    }

    public static string? UnitIn(string notes)
    {
        var units = UnitNote().Matches(notes).Select(match => match.Groups[1].Value);
        return units.LastOrDefault(unit => Unit.Parse(unit)?.Quantity is Quantity.Strain or Quantity.Stress);
    }

    [GeneratedRegex(@"\b" + UnitLabel + @"((?>[^\s,;""]{1,16}))" + NoValue, RegexOptions.IgnoreCase)]
    private static partial Regex UnitNote();

    [GeneratedRegex($@"\b{RateLabel}({RateNumber})[ \t,;]?(k?)Hz", RegexOptions.IgnoreCase)]
    private static partial Regex RateNote();
}
