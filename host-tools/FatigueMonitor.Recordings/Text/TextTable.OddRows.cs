using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

// The slow path, for rows that are more or less than a number in each chosen column.
internal sealed partial class TextTable
{
    private static int Decimals(string number)
    {
        int mark = number.AsSpan().LastIndexOfAny('.', ',');
        return mark >= 0 ? number.Length - mark - 1 : 0;
    }

    /// <summary>0 if the column is not read, or its decimals vary.</summary>
    private int FixedDecimalsOfLastColumn()
    {
        var numbers = _layout.CellsOf(Columns[^1]).SkipLast(1).Where(cell => cell.Kind == CellKind.Number);
        var decimals = numbers.Select(cell => Decimals(cell.Text)).ToList();
        bool isFixed = decimals.Count >= 8 && decimals.Distinct().Count() == 1;
        return _places[^1] >= 0 && isFixed ? decimals[0] : 0;
    }

    private bool ParseOddRow(ReadOnlySpan<byte> line, Span<double> values, bool isBroken, bool hasTime)
    {
        var cells = Cell.Split(line, _separator);
        if (cells.All(cell => cell.Kind == CellKind.Empty))
            return false;

        values.Fill(double.NaN);
        _later.Notice(cells, Row);
        if (IsUnfinished && IsCutOff(cells))
            return true;

        if (!hasTime && IsNote(cells))
        {
            if (_notes++ == 0)
                _firstNote = Row;

            return false;
        }

        if (isBroken)
            return true;

        var reader = new CellReader(line, _separator);
        for (int index = 0; index < _places.Length && reader.TryRead(out var cell); index++)
        {
            if (_places[index] >= 0)
                values[_places[index]] = ParseOddCell(cell, cells[index], Columns[index]);
        }

        return true;
    }

    private bool IsCutOff(Cell[] cells)
    {
        if (cells[0].Kind == CellKind.Text)
            return false;

        bool endsInShred = cells[^1].Kind == CellKind.Text && Columns[^1].Kind == CellKind.Number;
        return cells.Length < _lastCells || endsInShred || Decimals(cells[^1].Text) < _fixedDecimals;
    }

    /// <summary>Such as a row of totals, or the header of the next segment.</summary>
    private bool IsNote(Cell[] cells)
    {
        bool hasLabel = cells[0].IsWords && Columns[0].Kind != CellKind.Text;
        return hasLabel && (_places[0] < 0 || !cells.Any(cell => cell.Kind == CellKind.Number));
    }

    /// <summary>A number that we cannot read stops the work. Skipping such cells could drop just the peaks.</summary>
    private double ParseOddCell(ReadOnlySpan<byte> text, Cell cell, Column column)
    {
        if (!_isMarkKnown && cell.Kind == CellKind.Number && !NumberText.TryParse(text, _mark, out _))
        {
            // Only whole numbers came before, so a late "1,234" is as doubtful as it would be beside 100.
            var hundred = new Cell("100", CellKind.Number, 100);
            if (Dialect.DecimalMark([cell, hundred], _separator) is { } mark)
                SettleMark(mark);
        }

        if (NumberText.TryParse(text, _mark, out double value))
            return value;

        if (cell.Kind is CellKind.Missing or CellKind.Empty || cell.IsWords || IsUnfinished)
            return double.NaN;

        throw TextErrors.NotANumber(RowNoun, Row, cell, column, _mark);
    }
}
