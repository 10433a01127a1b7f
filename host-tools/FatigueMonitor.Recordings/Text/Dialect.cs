using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

/// <summary>Finds a file's separator and decimal mark from its first lines.</summary>
internal static partial class Dialect
{
    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line is [(byte)'%', ..] or [(byte)'/', (byte)'/', ..]
        || (line is [(byte)'#', ..] && !BeginsWithSpreadsheetError(line));

    public static byte Separator(List<byte[]> head)
    {
        const int Lines = 40;
        var numbered = head.FindAll(line => !IsComment(line) && HasDigit(line)).TakeLast(Lines).ToList();
        byte best = BestSeparator(numbered);
        int single = numbered.Count(IsOneNumber);
        if (2 * single <= numbered.Count)
            return best;

        // "1,5" is one number or two. It is two only under two headings, or if no row lacks the comma.
        var above = head.TakeWhile(line => !IsOneNumber(line));
        byte[]? title = above.LastOrDefault(line => line.Length > 0 && !IsComment(line));
        bool Splits(byte[] line) => Cell.Split(line, best).Length > 1;
        bool SplitsAfterValue(byte[] line) => Cell.Split(line, best) is [{ IsValue: true }, _, ..];

        bool hasColumns =
            title is not null && best == ','
                ? Splits(title) && numbered.Exists(SplitsAfterValue)
                : numbered.Count(Splits) >= single;
        return hasColumns ? best : CellReader.NoSeparator;
    }

    /// <summary>Null while only whole numbers have been seen.</summary>
    public static byte? DecimalMark(IEnumerable<Cell> cells, byte separator)
    {
        var numbers = cells.Where(cell => cell.Kind == CellKind.Number).ToList();
        var marked = numbers.FindAll(HasMark);
        if (marked.Find(cell => !MayBeThousands().IsMatch(cell.Text)) is { Text: { } plain })
            return (byte)plain[plain.AsSpan().LastIndexOfAny('.', ',')];

        if (marked.Count == 0)
            return null;

        byte mark = (byte)marked[0].Text[^4];
        if ((mark == ',' || separator == ';') && numbers.Exists(IsUnmarkedHundreds))
            throw TextErrors.DecimalsOrThousands(marked[0]);

        return mark;
    }

    private static byte BestSeparator(List<byte[]> lines)
    {
        byte best = (byte)',';
        double bestScore = 0;
        foreach (byte separator in "\t;|, "u8)
        {
            double score = lines.Sum(line => Score(line, separator));
            if (score > bestScore)
                (best, bestScore) = (separator, score);
        }

        return best;
    }

    /// <summary>
    /// The right separator leaves values and no shreds. Of equals, the one less likely to be part of a value wins.
    /// </summary>
    private static double Score(byte[] line, byte separator)
    {
        var cells = Cell.Split(line, separator);
        int values = cells.Count(cell => cell.IsValue);
        if (cells.Length < 2 || values == 0)
            return 0;

        int filled = cells.Count(cell => cell.Kind != CellKind.Empty);
        int preference = separator is (byte)',' or (byte)' ' ? 1 : 2;
        return preference + (values / (double)filled);
    }

    public static bool HasDigit(ReadOnlySpan<byte> line) => line.ContainsAnyInRange((byte)'0', (byte)'9');

    public static bool IsOneNumber(byte[] line) => Cell.Split(line, CellReader.NoSeparator)[0].Kind == CellKind.Number;

    private static bool HasMark(Cell number) => number.Text.AsSpan().ContainsAny('.', ',');

    private static bool IsUnmarkedHundreds(Cell number) =>
        Math.Abs(number.Value) is >= 100 and < 1000 && !HasMark(number);

    private static bool BeginsWithSpreadsheetError(ReadOnlySpan<byte> line)
    {
        int end = line.IndexOfAny(",;\t "u8);
        return NumberText.IsMissing(Cell.Decode(end >= 0 ? line[..end] : line));
    }

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MayBeThousands();
}
