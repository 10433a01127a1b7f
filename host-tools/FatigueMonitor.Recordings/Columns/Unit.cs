using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <param name="Name">As it is reported.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Scale">One of it in microstrain, MPa or seconds.</param>
internal sealed partial record Unit(string Name, Quantity Quantity, double Scale = 1)
{
    public static readonly Unit Microstrain = new("microstrain", Quantity.Strain);

    private static readonly char[] WordBreaks = ['_', ' ', '/', ',', '-', '.'];

    /// <summary>Null if the text is no unit that we know.</summary>
    public static Unit? Parse(string text)
    {
        string key = UnitSpellings.Key(text);
        if (UnitSpellings.Find(key) is { } known)
            return known;

        return UnitSpellings.IsOther(key) || Transducer.IsMoment(text) ? new Unit(text.Trim(), Quantity.Other) : null;
    }

    public static bool AreAlike(Unit one, Unit other) =>
        one == other || Transducer.Key(one.Name) == Transducer.Key(other.Name);

    /// <summary>The unit that the file gives a column, apart from its heading or in it.</summary>
    public static Unit? Of(Column column) =>
        column.StatedUnit is { } stated && UnitSpellings.Key(stated) is not ("" or "-" or "1")
            ? Parse(stated) ?? new Unit(stated, Quantity.Other)
            : InHeading(column.Heading).Unit;

    /// <summary>Parts "eA (µε)", "eA [%]", "eA / MPa" or "time_us" into name and unit.</summary>
    public static (string Stem, Unit? Unit) InHeading(string heading)
    {
        foreach (var match in Bracketed().Matches(heading).Reverse())
        {
            if (Parse(match.Groups[1].Value) is { } unit)
                return (heading.Remove(match.Index, match.Length).Trim(), unit);
        }

        for (int at = Math.Max(0, heading.Length - 16); at < heading.Length; at++)
        {
            bool beginsWord = at == 0 || WordBreaks.Contains(heading[at - 1]) || heading[at] == '%';
            if (!beginsWord)
                continue;

            string stem = heading[..at];
            string key = SuffixKey(heading[at..]);
            if (AsSuffix(key, stem) is { } unit)
                return (stem.TrimEnd(WordBreaks), unit);

            if (key is "degc" or "°c" or "mv" or "mv/v" or "kn" or "volts" or "nm" or "knm")
                return (heading, Parse(heading[at..]) ?? Parse(key));
        }

        return (Bracketed().Replace(heading, "").Trim(), null);
    }

    /// <summary>Text in brackets that may be a unit unknown to us. Angles and numbers are not.</summary>
    public static bool IsHintedAt(string heading) =>
        Bracketed().Matches(heading).Any(match => MayBeUnit(match.Groups[1].Value.Trim()));

    private static bool MayBeUnit(string text)
    {
        if (text.Length < 2)
            return false;

        bool beginsAsNumber = char.IsDigit(text[0]) || text[0] is '-' or '+';
        return text.Contains('/') || !beginsAsNumber;
    }

    private static string SuffixKey(string suffix) =>
        UnitSpellings
            .Key(suffix)
            .Replace("_per_", "/", StringComparison.Ordinal)
            .Replace('_', '/')
            .Replace("micro/", "micro", StringComparison.Ordinal);

    /// <summary>
    /// Without brackets, a plain word such as "strain", "e" or "min" is more likely part of the name.
    /// </summary>
    private static Unit? AsSuffix(string key, string stem)
    {
        if (key is "strain" or "e" or "me" or "pa" || UnitSpellings.Find(key) is not { } unit)
            return null;

        return unit.Quantity != Quantity.Time || ColumnRoles.NamesTime(stem) ? unit : null;
    }

    [GeneratedRegex(@"[(\[{（]([^()\[\]{}（）]{1,40})[)\]}）]")]
    private static partial Regex Bracketed();
}
