using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Ledgers;

/// <summary>A live device's ledger as it is stored. docs/formats.md describes it.</summary>
internal sealed record StoredLedger(
    int Format,
    LedgerFacts Facts,
    double? Seconds,
    double LostFrames,
    Bookmark? Bookmark,
    IReadOnlyList<StoredPoint> Points
)
{
    public const int CurrentFormat = 1;

    public IReadOnlyList<Bookmark> EarlierBookmarks { get; init; } = [];
}
