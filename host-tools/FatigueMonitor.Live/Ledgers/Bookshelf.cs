using FatigueMonitor.Live.Counting;
using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Ledgers;

/// <summary>The bookmarks of the files that a ledger has followed last, so that none is counted twice.</summary>
internal sealed class Bookshelf
{
    private const int MostKept = 16;

    private readonly IFrameSource _source;
    private readonly Bookmark? _resumed;

    public Bookshelf(IFrameSource source, StoredLedger? stored)
    {
        _source = source;
        List<Bookmark> known = [.. stored?.EarlierBookmarks ?? []];
        if (stored?.Bookmark is { Frames: > 0 } latest)
            known.Insert(0, latest);

        (_resumed, CountedBefore) = source.FindPlace(known);
        Earlier = [.. known.Where(bookmark => bookmark != _resumed).Take(MostKept)];
    }

    /// <summary>So many of the source's first frames.</summary>
    public long CountedBefore { get; }

    /// <summary>Of other files than the source, the latest first.</summary>
    public IReadOnlyList<Bookmark> Earlier { get; }

    /// <summary>Until the rows counted before have been passed over, the file's own mark covers too few.</summary>
    public Bookmark? Present(Intake intake) =>
        intake.Given < intake.Count.Position && _resumed is not null
            ? _resumed
            : _source.BookmarkAt(intake.Count.Position);
}
