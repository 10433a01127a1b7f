using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

/// <summary>Where a text file's data begin and what their columns are, judged from its first lines.</summary>
internal sealed partial class TextLayout
{
    private const int Toa5Lines = 4;

    private readonly List<Cell[]> _data;
    private readonly Trimmings? _trimmings;

    /// <param name="head">Without their trimmings.</param>
    /// <param name="isSheet">The lines are a worksheet's rows.</param>
    /// <param name="trimmings">What was taken off them, if anything.</param>
    public TextLayout(List<byte[]> head, bool isSheet, Trimmings? trimmings)
    {
        _trimmings = trimmings;
        int controlBytes = head.Take(20).Sum(line => line.Count(letter => letter < '\t'));
        if (controlBytes > 8)
            throw TextErrors.NotText();

        bool isToa5 = head.Count >= Toa5Lines && Begins(head[0], "TOA5"u8);
        bool isLvm = head.Count > 0 && Begins(head[0], "LabVIEW Measurement"u8);
        int lvmNames = isLvm ? head.FindIndex(line => Begins(line, "X_Value"u8)) : -1;
        int known = isToa5 ? Toa5Lines : lvmNames + 1;
        byte? lvmSeparator = lvmNames >= 0 ? LvmSeparator(head[lvmNames]) : null;
        Separator = isSheet ? (byte)'\t' : lvmSeparator ?? trimmings?.Separator ?? Dialect.Separator(head[known..]);

        Cell[] Cells(byte[] line, int at) => at < known || Dialect.IsComment(line) ? [] : Cell.Split(line, Separator);
        var rows = head.Select(Cells).ToList();
        var typical = DataRows.Typical(rows);
        var table = known == 0 ? new TableChoice(rows, typical, Separator) : null;
        FirstDataLine = table?.FirstDataLine ?? DataRows.FirstIndex(rows, typical);

        if (isToa5)
            Header = Header.Toa5(head, Separator);
        else if (lvmNames >= 0)
            Header = Header.Lvm(head[..known], Separator);
        else
            Header = Header.Find(head[table!.Top..FirstDataLine], Separator, typical);

        _data = table?.Rows ?? [.. rows.Skip(FirstDataLine).Where(row => DataRows.IsLike(row, typical))];
        int width = Math.Max(typical.Length, Header.Names.Length);
        Columns = [.. Enumerable.Range(0, width).Select(at => Describe(at, isLvm))];
        Warnings = [.. new[] { Header.Warning, table?.Warning, TwoUnitsWarning() }.OfType<string>()];
        StackedSignals.Refuse(Columns, _data);
    }

    public IReadOnlyList<string> Warnings { get; }

    public byte Separator { get; }

    /// <summary>From 0.</summary>
    public int FirstDataLine { get; }

    public Header Header { get; }

    public IReadOnlyList<Column> Columns { get; }

    public IEnumerable<Cell> CellsOf(Column column) => CellsAt(column.Index);

    private static bool Begins(ReadOnlySpan<byte> line, ReadOnlySpan<byte> word) =>
        line.TrimStart((byte)'"').StartsWith(word);

    private static byte? LvmSeparator(ReadOnlySpan<byte> names)
    {
        var rest = names.TrimStart("\"X_Value"u8);
        return rest is [(byte)'\t' or (byte)',' or (byte)';', ..] ? rest[0] : null;
    }

    private static CellKind KindOf(List<Cell> cells, string heading, bool isLvm)
    {
        var telling = cells.FindAll(cell => cell.Kind is CellKind.Number or CellKind.Clock || cell.IsWords);
        if (telling.Count > 0)
            return telling.CountBy(cell => cell.Kind).MaxBy(count => count.Value).Key;

        if (cells.Exists(cell => cell.IsSpoiltNumber))
            return CellKind.Number;

        // A gauge that is dead at first is still a gauge: passing it over would put another column in its place.
        bool isInUse = cells.Exists(cell => cell.IsValue) || (heading.Length > 0 && !isLvm);
        return isInUse && !NoteName().IsMatch(heading) ? CellKind.Missing : CellKind.Empty;
    }

    private static bool IsSignal(Column column) => new ColumnRoles([column], 1).Signals.Contains(column);

    private IEnumerable<Cell> CellsAt(int index) => _data.Where(row => index < row.Length).Select(row => row[index]);

    private string? TwoUnitsWarning()
    {
        static bool HasTwo(Column column) =>
            Unit.InHeading(column.Heading).Unit is { Quantity: Quantity.Strain or Quantity.Stress } named
            && UnitChoice.StatedForGauge(column) != named;

        return Columns.FirstOrDefault(HasTwo) is { } column
            ? $"The column '{column.Name}' is also said to be in {column.StatedUnit}, and was read so. "
                + "If that is wrong, give --unit."
            : null;
    }

    private Column Describe(int index, bool isLvm)
    {
        var cells = CellsAt(index).ToList();
        string heading = _trimmings?.LabelOf(index) ?? Header.Names.ElementAtOrDefault(index) ?? "";
        bool hasOwnUnit = Header.HasUnitsAboveNames && Unit.InHeading(heading).Unit is not null;
        var column = new Column(index, heading, KindOf(cells, heading, isLvm))
        {
            StatedUnit = _trimmings?.UnitOf(index) ?? (hasOwnUnit ? null : Header.Units.ElementAtOrDefault(index)),
            Rate = Header.Rate,
            Sample = [.. cells.Select(cell => cell.Value).Where(double.IsFinite)],
        };
        bool takesCommonUnit = Header.CommonUnit is not null && Unit.Of(column) is null && IsSignal(column);
        return takesCommonUnit ? column with { StatedUnit = Header.CommonUnit } : column;
    }

    [GeneratedRegex("^(comment|note|remark|event|marker|flag|status)s?$", RegexOptions.IgnoreCase)]
    private static partial Regex NoteName();
}
