using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Recordings.Text;

/// <summary>Numbers as loggers and spreadsheets print them.</summary>
internal static partial class NumberText
{
    private const int ExactDigits = 15;
    private const int LongestNumber = 400;

    private const string NotFinite = @"[+-]?(nan|nan\(ind\)|inf|infinity|∞|1[.,]#[a-z]+0*)";
    private const string NoValue = @"n/?a|nat|null|none|-+|–|—|\?|\.";
    private const string SpreadsheetError = "#(n/a|nv|[a-z/0]+[!?])";
    private const string OutOfRange = "over|overflow|overload|ovf";

    private static readonly NumberFormatInfo DecimalComma = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool IsMissing(string text) => MissingWord().IsMatch(text);

    /// <summary>False for NaN and infinity, and for a number with the other decimal mark.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, byte mark, out double value) =>
        (Scan(text, mark, out value) is > 0 and var length && length == text.Length)
        || TryParseUnusual(text, mark, out value);

    /// <summary>
    /// Reads the plain decimal at the start of the text, and gives its length, or 0 if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scan(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        int first = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        int at = first;
        int decimals = 0;
        long digits = 0;
        for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
            digits = unchecked((10 * digits) + (text[at] - '0'));

        int count = at - first;
        if (at < text.Length && text[at] == mark)
        {
            for (at++; at < text.Length && (uint)(text[at] - '0') <= 9; at++, decimals++)
                digits = unchecked((10 * digits) + (text[at] - '0'));
        }

        // Up to 15 digits and their power of ten are both exact in a double, so one division rounds correctly.
        bool isExact = count + decimals is > 0 and <= ExactDigits;
        value = isExact ? (text[0] == '-' ? -digits : digits) / PowersOfTen[decimals] : double.NaN;
        return isExact ? at : 0;
    }

    private static bool TryParseUnusual(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        var format = mark == ',' ? DecimalComma : NumberFormatInfo.InvariantInfo;
        value = double.NaN;
        if (text.Length > LongestNumber || !text.ContainsAnyInRange((byte)'0', (byte)'9'))
            return false;

        if (char.IsAsciiLetter((char)text[0]))
            return false;

        if (double.TryParse(text, NumberStyles.Float, format, out value))
            return true;

        string plain = Cell.Decode(text).Trim().Replace('−', '-').Replace('–', '-').Replace('D', 'E');
        return double.TryParse(WithoutThousandsMarks(plain, mark), NumberStyles.Float, format, out value);
    }

    private static string WithoutThousandsMarks(string number, byte decimalMark)
    {
        var grouped = Grouped().Match(number);
        if (!grouped.Success)
            return number;

        string mark = grouped.Groups[1].Value;
        bool mayBeDecimal = mark[0] == decimalMark || (mark is "," or "." && !number.Contains((char)decimalMark));
        return mayBeDecimal ? number : number.Replace(mark, "", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([,.'’ \u00A0\u202F])[0-9]{3}(\1[0-9]{3})*([.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex($"^({NotFinite}|{NoValue}|{SpreadsheetError}|{OutOfRange})$", RegexOptions.IgnoreCase)]
    private static partial Regex MissingWord();
}
