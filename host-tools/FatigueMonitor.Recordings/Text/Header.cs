namespace FatigueMonitor.Recordings.Text;

/// <summary>What the lines above the data say about the columns.</summary>
internal sealed record Header(string[] Names, string[] Units, double? Rate = null, string? Format = null)
{
    private const string TitleWarning =
        "The line above the data does not have one name for each column, so it was taken for a title, "
        + "and any units in it were not used.";

    /// <summary>A unit that a title or comment gives for the whole file.</summary>
    public string? CommonUnit { get; init; }

    public string? Warning { get; init; }

    /// <inheritdoc cref="HeadingRows.HasUnitsAboveNames"/>
    public bool HasUnitsAboveNames { get; init; }

    public bool HasNamesInComment { get; init; }

    public static Header Toa5(List<byte[]> head, byte separator) =>
        new(Cell.Texts(head[1], separator), Cell.Texts(head[2], separator), Format: "Campbell TOA5");

    /// <summary>The rows of a LabVIEW header hold a key and then a value for each channel.</summary>
    public static Header Lvm(List<byte[]> above, byte separator)
    {
        var rows = above.ConvertAll(line => Cell.Split(line, separator));
        Cell[] Row(string key) => rows.FindLast(row => row.Length > 0 && row[0].Text == key) ?? [];

        string[] names = Cell.Texts(above[^1], separator);
        string[] units = [.. Row("Y_Unit_Label").Select((cell, at) => at == 0 ? "" : cell.Text)];
        double? rate = Row("Delta_X") is [_, { Value: > 0 } step, ..] ? 1 / step.Value : null;
        return new Header(names, units, rate, "LabVIEW LVM");
    }

    /// <param name="above">The lines above the data.</param>
    /// <param name="separator">Between cells.</param>
    /// <param name="data">A typical row of data.</param>
    public static Header Find(List<byte[]> above, byte separator, Cell[] data)
    {
        var headings = new HeadingRows(above, separator, data);
        string[]? misfit = headings.Misfit();
        bool mayHaveDecimalCommas = separator == ',' && !data.Any(cell => cell.HasPoint);
        if (misfit is not null && mayHaveDecimalCommas && data.Length > misfit.Length + 1)
            throw TextErrors.CommasMarkBoth(misfit.Length, data.Length);

        string notes = string.Join('\n', above.Select(line => Cell.Decode(line)));
        return new Header(headings.Names, headings.Units, HeaderNotes.RateIn(notes))
        {
            CommonUnit = HeaderNotes.UnitIn(notes),
            Warning = misfit is null ? headings.Doubt : TitleWarning,
            HasUnitsAboveNames = headings.HasUnitsAboveNames,
            HasNamesInComment = headings.HasNamesInComment,
        };
    }
}
