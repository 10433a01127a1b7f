using System.Text;
using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Text;

/// <summary>
/// What a source writes around the values of every row: the Arduino IDE's time stamp, a label before each value, or a
/// unit after it. Without those, the rows are those of any table.
/// </summary>
internal sealed partial class Trimmings
{
    private const string StampName = "time received";
    private const int LinesJudged = 40;

    private const string Label = @"\p{L}[\w.]{0,30}(?: ?[(\[][^()\[\]]{1,12}[)\]])?";
    private const string ValueStart = @"[-+]?(?:\.?[0-9]|nan|inf|ovf)";
    private const string LabelBeforeValue = $@"(?<=^|[,;\t |""])>?(?<label>{Label}) ?[:=] *(?={ValueStart})";

    private const string UnitWord = @"[\p{L}%‰°][\p{L}%‰/²^2·]{0,15}";
    private const string CellEnd = @"(?=$|[,;\t |""])(?! ?[:=])";
    private const string UnitAfterValue = $@"(?<=[0-9]\.?)(?:(?<own>[,;\t] ?)| ?)(?<unit>{UnitWord}){CellEnd}";

    private readonly bool _hasStamps;
    private readonly Row _typical;

    private Trimmings(bool hasStamps, Row typical, byte separator)
    {
        _hasStamps = hasStamps;
        _typical = typical;
        Separator = separator;
    }

    public byte Separator { get; }

    /// <summary>Null if the rows are plain.</summary>
    public static Trimmings? Find(List<byte[]> head, bool isSheet)
    {
        var numbered = head.Where(line => !Dialect.IsComment(line) && Dialect.HasDigit(line)).TakeLast(LinesJudged);
        var rows = numbered.Select(line => Row.Of(Cell.Decode(line))).ToList();
        var alike = rows.GroupBy(row => row.Pattern).MaxBy(same => same.Count())?.ToList() ?? [];
        bool hasStamps = 2 * rows.Count(row => row.Stamp.Length > 0) > rows.Count;
        bool hasMarks =
            2 * alike.Count > rows.Count && alike[^1].Marks.Count > 0 && alike.Count > (rows.Count == 1 ? 0 : 1);
        if (!hasStamps && !hasMarks)
            return null;

        byte separator = isSheet
            ? (byte)'\t'
            : Dialect.Separator(alike.ConvertAll(row => Encoding.UTF8.GetBytes(row.Bare)));
        separator = hasStamps && separator == CellReader.NoSeparator ? (byte)'\t' : separator;
        var trimmings = new Trimmings(hasStamps, hasMarks ? alike[^1] : Row.Of(""), separator);
        return DataRows.IsMostlyNumbers(Cell.Split(Encoding.UTF8.GetBytes(alike[^1].Bare), separator))
            ? trimmings
            : null;
    }

    public string? LabelOf(int column) => _hasStamps && column == 0 ? StampName : MarkOf(column, isLabel: true);

    public string? UnitOf(int column) => MarkOf(column, isLabel: false);

    public byte[] Strip(ReadOnlySpan<byte> line, out string? changedUnit)
    {
        var row = Row.Of(Cell.Decode(line));
        bool isTypical = row.Pattern == _typical.Pattern;
        changedUnit = isTypical ? null : ChangedUnit(row.Marks);
        string rest = isTypical ? row.Bare : Untypical(row);
        if (!_hasStamps || row.Stamp.Length == 0 || rest.Length == 0)
            return Encoding.UTF8.GetBytes(rest);

        bool hasValues = Cell.Split(Encoding.UTF8.GetBytes(rest), Separator).Any(cell => cell.IsValue);
        return Encoding.UTF8.GetBytes($"{(hasValues ? row.Stamp : "time")}{(char)Separator}{rest}");
    }

    /// <summary>Gives the first unit in a row of data that is not the one that the others have there.</summary>
    private string? ChangedUnit(List<Mark> marks)
    {
        bool isSameRow =
            marks.Count == _typical.Marks.Count
            && marks
                .Zip(_typical.Marks)
                .All(pair => pair.First.IsLabel ? pair.First.Text == pair.Second.Text : !pair.Second.IsLabel);
        return isSameRow
            ? marks.Zip(_typical.Marks).FirstOrDefault(pair => pair.First.Text != pair.Second.Text).First?.Text
            : null;
    }

    /// <summary>A row may have more labels at its end. One with only some of the usual ones is a missing row.</summary>
    private string Untypical(Row row)
    {
        if (!_typical.Marks.Exists(mark => mark.IsLabel && row.Marks.Exists(own => own.Text == mark.Text)))
            return row.Whole;

        bool hasMore = row.Pattern.StartsWith($"{_typical.Pattern}\n", StringComparison.Ordinal);
        return hasMore && row.Marks[_typical.Marks.Count] is { IsLabel: true } extra
            ? row.Bare[..extra.At].TrimEnd((char)Separator, ' ')
            : "NaN";
    }

    private string? MarkOf(int column, bool isLabel)
    {
        int ColumnOf(Mark mark) =>
            Cell.Split(Encoding.UTF8.GetBytes(_typical.Bare[..mark.At] + "0"), Separator).Length - (_hasStamps ? 0 : 1);
        return _typical.Marks.Find(mark => mark.IsLabel == isLabel && ColumnOf(mark) == column)?.Text;
    }

    [GeneratedRegex(@"^([0-9]{2}:[0-9]{2}:[0-9]{2}\.[0-9]{3}) -> ?")]
    private static partial Regex Stamp();

    [GeneratedRegex($"{LabelBeforeValue}|{UnitAfterValue}")]
    private static partial Regex Marked();

    /// <param name="IsLabel">Otherwise it is a unit.</param>
    /// <param name="Text">As written.</param>
    /// <param name="At">In the bare row: where its value begins, or for a unit where that ends.</param>
    private sealed record Mark(bool IsLabel, string Text, int At);

    private sealed record Row(string Stamp, string Whole, string Bare, List<Mark> Marks)
    {
        public string Pattern { get; } = string.Join('\n', Marks.Select(mark => mark.Text));

        public static Row Of(string line)
        {
            var stamp = Trimmings.Stamp().Match(line);
            string whole = line[stamp.Length..];
            var bare = new StringBuilder();
            List<Mark> marks = [];
            int from = 0;
            foreach (Match match in Marked().Matches(whole))
            {
                var (label, unit) = (match.Groups["label"], match.Groups["unit"]);
                if (!label.Success && !IsUnit(unit.Value, isOwnCell: match.Groups["own"].Success))
                    continue;

                bare.Append(whole, from, match.Index - from);
                marks.Add(new Mark(label.Success, label.Success ? label.Value : unit.Value, bare.Length));

                // A unit in a cell of its own stays, since the header may have a name for it.
                from = match.Groups["own"].Success ? match.Index : match.Index + match.Length;
            }

            return new Row(
                stamp.Groups[1].Value,
                whole,
                bare.Append(whole, from, whole.Length - from).ToString(),
                marks
            );
        }

        /// <summary>One letter in a cell is more likely a flag or a gauge's name.</summary>
        private static bool IsUnit(string text, bool isOwnCell) =>
            Unit.Parse(text) is { } unit
            && (text is "%" or "‰" or "V" || text.Length > 1 || (!isOwnCell && unit.Quantity != Quantity.Strain));
    }
}
