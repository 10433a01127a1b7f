using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Text;

internal static class TextErrors
{
    public static InputException NotText() =>
        new(
            "It is not text, nor another format that can be read (TOA5, LVM, TDMS, catman, RPC III, .xlsx, gzip, zip). "
                + "Export it as CSV."
        );

    public static InputException LineTooLong() =>
        new(
            $"A line is longer than {Limits.LineBytes >> 20} MiB, which is the limit. "
                + "Save the recording as text with one row for each moment."
        );

    public static InputException TooManyColumns() =>
        new(
            $"A line has more than {Limits.Columns} columns, which is the limit. "
                + "Save one row for each moment, and one column for each gauge."
        );

    public static InputException NoRowOfNumbers() =>
        new(
            $"No row of numbers was found in the first {Limits.HeadLines} lines. "
                + "A recording has one row for each moment, and plain numbers in one column for each gauge."
        );

    public static InputException CommasMarkBoth(int names, int cells) =>
        new(
            $"The header has {names} names but the rows have {cells} cells, "
                + "so commas seem to mark both columns and decimals. Save the file with semicolons or decimal points."
        );

    public static InputException DecimalsOrThousands(Cell cell) =>
        new(
            $"The mark in '{cell.Text}' could set off decimals or thousands. "
                + "Save the file without thousands separators, or with the same number of decimals throughout."
        );

    public static InputException Stacked(Column key, string[] signals) =>
        new(
            $"The column '{key.Name}' shows that several signals "
                + $"({string.Join(", ", signals.Take(4))}) share one column of values, "
                + "which would be counted as one load. "
                + "Save the file with a column for each gauge, as a pivot table makes."
        );

    public static InputException UnitChanges(string rowNoun, long row, string unit) =>
        new($"In {rowNoun} {row} a value is in {unit}, and those before it are not. Log in one unit throughout.");

    public static InputException LongerTableFollows(string rowNoun, long row) =>
        new(
            $"The table with other columns at {rowNoun} {row} is longer than the one above it, "
                + "so it is not clear which is the recording. "
                + "Save the one that you want as a file of its own."
        );

    public static InputException NotANumber(string rowNoun, long row, Cell cell, Column column, byte mark)
    {
        string text = cell.Text[..Math.Min(40, cell.Text.Length)];
        string markName = mark == ',' ? "comma" : "point";
        return new(
            $"In {rowNoun} {row}, '{text}' under '{column.Name}' is not a number with a decimal {markName}, "
                + "as the others are. Correct or empty that cell."
        );
    }
}
