using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

/// <summary>Tells rows of data from titles, headings and notes.</summary>
internal static class DataRows
{
    /// <summary>A row of the shape that holds most values and least text.</summary>
    public static Cell[] Typical(List<Cell[]> rows)
    {
        var latestFirst = rows.Where(HasNumericCell).TakeLast(200).Reverse();
        var best = latestFirst.GroupBy(Shape).MaxBy(alike => alike.Sum(Weight));
        if (best is null)
            throw TextErrors.NoRowOfNumbers();

        // A short table may follow the recording. One that runs on past the lines seen is the longer.
        var longest = rows.Where(IsNumbersAlone).GroupBy(Shape).MaxBy(alike => alike.Count());
        bool isFollowed = rows.Count < Limits.HeadLines && longest?.Count() > rows.Count(row => Shape(row) == best.Key);
        return (isFollowed ? longest! : best).MaxBy(Readings)!;
    }

    public static bool IsNumbersAlone(Cell[] row) => Readings(row) > 0 && !row.Any(cell => cell.Kind == CellKind.Text);

    public static bool IsMostlyNumbers(Cell[] row) =>
        Readings(row) > 0
        && 2 * Readings(row) >= row.Count(cell => cell.IsWords)
        && !(row is [{ IsWords: true }, ..] && Readings(row) == 1 && row.Length == 2);

    public static bool IsWordsAlone(Cell[] row) => Readings(row) == 0 && row.Any(cell => cell.IsWords);

    public static int FirstIndex(List<Cell[]> rows, Cell[] typical)
    {
        int first = rows.FindIndex(row =>
            IsLike(row, typical) && (typical[0].Kind != CellKind.Clock || Readings(row) > 0)
        );
        return first == 0 && (IsHeadedByAngles(rows) || IsHeadedByPlaces(rows[0])) ? 1 : first;
    }

    public static bool IsLike(Cell[] row, Cell[] typical)
    {
        if (row == typical)
            return true;

        int lastValue = Array.FindLastIndex(typical, cell => cell.IsValue);
        if (row.Length <= lastValue)
            return false;

        var pairs = row.Zip(typical, (cell, model) => (Cell: cell, Model: model)).Where(pair => pair.Model.IsValue);
        return pairs.Any(pair => IsValueLike(pair.Cell, pair.Model))
            && pairs.All(pair => !pair.Cell.IsWords || IsSpoiltValue(pair.Cell, row));
    }

    private static bool HasNumericCell(Cell[] row) => row.Any(cell => cell.Kind is CellKind.Number or CellKind.Missing);

    private static string Shape(Cell[] row) => string.Concat(row.Select(cell => cell.IsWords ? 't' : 'v'));

    private static double Weight(Cell[] row) =>
        row.Count(cell => cell.IsValue) / Math.Pow(1 + row.Count(cell => cell.IsWords), 2);

    private static int Readings(Cell[] row) => row.Count(cell => cell.Kind is CellKind.Number or CellKind.Clock);

    private static bool IsHeadedByAngles(List<Cell[]> rows)
    {
        string first = string.Join(' ', rows[0].Select(cell => cell.Text));
        return first is "0 45 90" or "0 60 120" or "-45 0 45" && rows.Count > 1 && rows[1].Any(cell => cell.HasPoint);
    }

    /// <summary>As pandas names its columns when they have no names.</summary>
    private static bool IsHeadedByPlaces(Cell[] first) =>
        first is [{ Kind: CellKind.Empty }, _, ..]
        && first.Skip(1).Index().All(pair => pair.Item.Text == $"{pair.Index}");

    private static bool IsValueLike(Cell cell, Cell model) =>
        cell.IsValue && (cell.Kind == CellKind.Clock) == (model.Kind == CellKind.Clock) && cell.Text[^1] != '-';

    /// <summary>One bad cell among numbers must not hide a row from the checks that data get.</summary>
    private static bool IsSpoiltValue(Cell cell, Cell[] row)
    {
        if (row.Count(other => other.IsWords) != 1)
            return false;

        bool resemblesNumber = cell.Text.Any(char.IsDigit) && (row.Length > 2 || cell.HasPoint);
        return row[0].Kind is CellKind.Number or CellKind.Clock || resemblesNumber;
    }
}
