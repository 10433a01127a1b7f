using System.Text;
using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

/// <summary>Finds the row of names and the row of units among the lines just above the data.</summary>
internal sealed partial class HeadingRows
{
    private const int NearLines = 30;

    private const string UnitsSetAside =
        "A row of units above the header does not seem to belong to it, and was not used. If it does, give --unit.";

    private const string NamesFarAbove =
        "The names and units were taken from above some rows of other numbers. Check that they are this table's.";

    private readonly byte _separator;
    private readonly Cell[] _data;
    private readonly int[] _named;

    /// <summary>Where each of the lines stands among all those above the data.</summary>
    private readonly List<int> _places;
    private readonly List<byte[]> _lines;
    private readonly List<string[]> _rows;
    private readonly int _namesAt;
    private readonly int _unitsAt;

    public HeadingRows(List<byte[]> above, byte separator, Cell[] data)
    {
        _separator = separator;
        _data = data;
        _named = ColumnsThatNeedNames(data);
        _places =
        [
            .. Enumerable
                .Range(0, above.Count)
                .Where(at => HasWriting(above[at]) && !IsMissingAlone(above[at]))
                .TakeLast(NearLines),
        ];
        _lines = _places.ConvertAll(at => above[at]);
        _rows = _lines.ConvertAll(Headings);
        _unitsAt = _rows.FindLastIndex(IsUnits);
        _namesAt = IsLastRowSurelyNames(above.Count) ? _rows.Count - 1 : FindNames(_unitsAt);
        if (_unitsAt >= 0 && _unitsAt < _namesAt && !BelongsToNamesBelow(_unitsAt))
        {
            Doubt = IsUnitsThroughout(_rows[_unitsAt]) ? UnitsSetAside : null;
            _unitsAt = -1;
        }

        if (_namesAt < 0 && _unitsAt >= 0 && NamesQuantities(_rows[_unitsAt]))
        {
            _namesAt = _unitsAt;
            _unitsAt = -1;
        }

        if (_unitsAt < 0 && _namesAt > 0 && IsNames(_rows[_namesAt - 1]) && LooksLikeUnits(_rows[_namesAt]))
        {
            _unitsAt = _namesAt;
            _namesAt--;
        }

        // A lone row such as "WS, RPM" is the names, though some of them are units too.
        if (
            _namesAt < 0
            && _unitsAt >= 0
            && _rows[_unitsAt] is [{ Length: > 0 } first, ..]
            && !IsUnit(first)
            && !IsBracketed(first)
        )
        {
            _namesAt = _unitsAt;
        }

        if (_namesAt >= 0 && _places[^1] < above.Count - 1 && _rows.Skip(_namesAt + 1).Any(HasNumbers))
            Doubt = NamesFarAbove;
    }

    public string? Doubt { get; }

    /// <summary>A unit in a heading then wins over the row's.</summary>
    public bool HasUnitsAboveNames => _unitsAt < _namesAt;

    public bool HasNamesInComment => _namesAt >= 0 && Dialect.IsComment(_lines[_namesAt]);

    public string[] Names => _namesAt < 0 ? [] : _rows[_namesAt];

    public string[] Units => _unitsAt < 0 ? [] : _rows[_unitsAt];

    /// <summary>Where no row fits the data, the last one if it looks like names all the same.</summary>
    public string[]? Misfit()
    {
        if (_namesAt >= 0 || _unitsAt >= 0 || _rows is not [.., var last])
            return null;

        bool hasSeveralNames = last.Count(name => name.Length > 0) > 1;
        return hasSeveralNames && !Dialect.IsComment(_lines[^1]) ? last : null;
    }

    private static int[] ColumnsThatNeedNames(Cell[] data)
    {
        var all = Enumerable.Range(0, data.Length);
        int[] numeric = [.. all.Where(at => data[at].Kind is CellKind.Number or CellKind.Missing)];
        return numeric.Length > 1 ? [.. numeric.Where(at => at > 0)] : numeric;
    }

    private static bool HasWriting(byte[] line) =>
        line.Any(letter => letter > 127 || letter == '%' || char.IsAsciiLetterOrDigit((char)letter));

    private static bool IsBracketed(string text) => text is ['[' or '(', ..];

    private static bool IsUnit(string text) => Unit.Parse(text) is not null;

    private static bool MayBeName(string unit) =>
        unit.ToUpperInvariant() is "STRAIN" or "E" or "Ε" or "S" or "N" or "M" or "G" or "H" or "K" or "V";

    private bool IsMissingAlone(byte[] line) =>
        Cell.Split(line, _separator).All(cell => cell.Kind is CellKind.Missing or CellKind.Empty);

    /// <summary>
    /// Some loggers write rows of notes for each channel under the names and units, so the last need not be.
    /// </summary>
    private bool IsLastRowSurelyNames(int linesAbove)
    {
        if (
            _rows is not [.., var last]
            || !IsNames(last)
            || !HasLetters(last)
            || LooksLikeUnits(last)
            || last.Any(name => name.Contains('='))
        )
        {
            return false;
        }

        bool standsApart = _rows.Count > 1 && _places[^1] == linesAbove - 1 && _places[^2] < _places[^1] - 1;
        bool namesTime =
            ColumnRoles.NamesTime(Unit.InHeading(last[0]).Stem) && !last.Skip(1).Any(ColumnRoles.NamesTime);
        return standsApart || namesTime || _named.All(at => Unit.InHeading(last[at]) is ({ Length: > 0 }, not null));
    }

    /// <summary>It must say that it holds units, or be nothing but units and touch the names.</summary>
    private bool BelongsToNamesBelow(int at)
    {
        string first = _rows[at][0];
        bool touches = _places[at] + 1 == _places[_namesAt];
        return !HasNumbers(_rows[at])
            && (
                UnitsLabel().IsMatch(first)
                || (touches && (first.Length == 0 || IsUnit(first)) && !NamesQuantities(_rows[at]))
            );
    }

    private bool IsUnitsThroughout(string[] row) => _named.All(at => IsUnit(row[at])) && !NamesQuantities(row);

    private bool HasNumbers(string[] row) =>
        _named.Any(at => at < row.Length && Dialect.IsOneNumber(Encoding.UTF8.GetBytes(row[at])));

    private int FindNames(int unitsAt)
    {
        int lowest = unitsAt > 0 ? unitsAt : _rows.Count - 1;
        int withLetters = _rows.FindLastIndex(lowest, row => IsNames(row) && HasLetters(row));
        return withLetters >= 0 ? withLetters : _rows.FindLastIndex(IsNames);
    }

    private bool Spans(string[] row) =>
        _named.All(at => at < row.Length) && (_separator != ' ' || row.Length == _data.Length);

    private bool IsUnits(string[] row)
    {
        if (!Spans(row) || !_named.Any(at => IsUnit(row[at])))
            return false;

        int plausible = _named.Count(at => row[at] is "" or "-" || IsBracketed(row[at]) || IsUnit(row[at]));
        return 2 * plausible > _named.Length;
    }

    private bool IsNames(string[] row) =>
        Spans(row) && !IsUnits(row) && _named.All(at => row[at].Any(char.IsLetterOrDigit) || IsUnit(row[at]));

    private bool HasLetters(string[] row) => _named.Any(at => row[at].Any(char.IsLetter));

    /// <summary>A lone row that says "strain" names the quantity, not its unit.</summary>
    private bool NamesQuantities(string[] row) => _named.All(at => MayBeName(row[at]));

    /// <summary>
    /// The row under the names holds units, even ones we do not know, if it is all in brackets or begins with a unit of
    /// time.
    /// </summary>
    private bool LooksLikeUnits(string[] row) =>
        _named.All(at => IsBracketed(row[at])) || Unit.Parse(row[0])?.Quantity == Quantity.Time;

    private string[] Headings(byte[] line)
    {
        var bare = WithoutCommentSign(line);
        return _separator == ' ' ? HeadingsBetweenBlanks(Cell.Decode(bare).Trim()) : Cell.Texts(bare, _separator);
    }

    private ReadOnlySpan<byte> WithoutCommentSign(ReadOnlySpan<byte> line)
    {
        if (line is not [(byte)'#' or (byte)'%', var next, ..])
            return line;

        bool isOwnCell = next == _separator && next != ' ';
        return !isOwnCell && line.ContainsAnyExcept("% "u8) ? line[1..] : line;
    }

    /// <summary>
    /// A name may hold a space or be followed by its unit, and a date and its time may share one name.
    /// </summary>
    private string[] HeadingsBetweenBlanks(string text)
    {
        string[] words = Cell.Texts(Encoding.UTF8.GetBytes(text), _separator);
        List<string[]> readings = [words, WideGap().Split(text), GapBeforeName().Split(text)];
        if (readings.Find(names => names.Length == _data.Length && !names.Any(IsBracketed)) is { } exact)
            return exact;

        bool hasSplitDate = _data is [{ Kind: CellKind.Clock }, { Kind: CellKind.Clock }, ..];
        if (hasSplitDate && readings.Find(names => names.Length == _data.Length - 1) is { } fewer)
            return ["date", .. fewer];

        return words;
    }

    [GeneratedRegex("unit|einheit|unidad|^eu$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitsLabel();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"(?>\s+)(?![(\[])")]
    private static partial Regex GapBeforeName();
}
