using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Live.Reporting;

/// <summary>A message on its way out.</summary>
/// <param name="Kind">Gives its topic.</param>
/// <param name="Ledger">That it belongs to.</param>
/// <param name="Subject">A later message of the same kind, ledger and subject makes it needless.</param>
/// <param name="Json">As UTF-8.</param>
internal sealed record LiveMessage(MessageKind Kind, string Ledger, string Subject, byte[] Json)
{
    /// <summary>It is only for show, and too much for a serial line.</summary>
    public bool IsPassing { get; init; }

    public bool Supersedes(LiveMessage other) => (Kind, Ledger, Subject) == (other.Kind, other.Ledger, other.Subject);
}
