using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>So many frames of a file are in the ledger.</summary>
public sealed record Bookmark(FileMark File, long Frames)
{
    /// <summary>
    /// How many of them the marked file still has, if a power cut has taken its end.
    /// Its headings are taken for rows, so as many new rows may be passed over.
    /// </summary>
    internal long FramesLeftIn(Stream file)
    {
        if (file.Length >= File.Length)
            return Frames;

        file.Position = 0;
        using var reader = new StreamReader(file, leaveOpen: true);
        long lines = 0;
        while (reader.ReadLine() is { } line)
            lines += line.Length > 0 ? 1 : 0;

        return Math.Min(Frames, lines);
    }
}
