using System.Security.Cryptography;
using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Live.Ledgers;

/// <summary>What a ledger holds beside its counts.</summary>
internal sealed record LedgerFacts(string Id)
{
    public long Boot { get; init; } = 1;

    public long Seq { get; init; }

    public long ChangeCount { get; init; }

    /// <summary>In words, until it is rearmed.</summary>
    public string? TripCause { get; init; }

    /// <summary>The reasons to doubt its totals, which last as long as it does.</summary>
    public IReadOnlyList<Warning> Doubts { get; init; } = [];

    public static LedgerFacts New(string? id = null) =>
        new(id ?? RandomNumberGenerator.GetHexString(16, lowercase: true));
}
