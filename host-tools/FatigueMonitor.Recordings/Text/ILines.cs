namespace FatigueMonitor.Recordings.Text;

/// <summary>Lines of UTF-8 or Windows-1252, without their ends.</summary>
internal interface ILines
{
    /// <summary>Set if the lines are a worksheet's rows, with tabs between the cells.</summary>
    string? Sheet { get; }

    /// <summary>The line last read is the file's last, and has no line end.</summary>
    bool IsUnfinished { get; }

    /// <summary>The line is valid until the next call.</summary>
    bool TryRead(out ReadOnlySpan<byte> line);
}
