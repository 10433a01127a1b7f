namespace FatigueMonitor.Recordings.Tables;

/// <summary>A file of any format, seen as columns that are read row by row.</summary>
internal interface ITable
{
    /// <summary>For people: "TOA5".</summary>
    string Format { get; }

    IReadOnlyList<Column> Columns { get; }

    /// <summary>The number of the row last read, as an editor or a viewer shows it.</summary>
    long Row { get; }

    /// <summary>"line", "row" or "sample".</summary>
    string RowNoun { get; }

    IEnumerable<string> Warnings { get; }

    /// <summary>Sets the columns to read. Each is named once.</summary>
    void Select(IReadOnlyList<Column> values, Column? time);

    /// <summary>Gives NaN for whatever is missing, and false at the end.</summary>
    bool Read(Span<double> values, out double time);
}
