using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FatigueMonitor.Analysis;
using FatigueMonitor.Links;

namespace FatigueMonitor.Live.Ledgers;

/// <summary>
/// Keeps a live device's ledger in two files that take turns, so that a write cut short leaves the other whole.
/// </summary>
internal sealed class LedgerFolder : IDisposable
{
    private const int HashDigits = 64;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web);

    private readonly string _folder;
    private readonly FileStream _lock;
    private long _sequence;

    public LedgerFolder(string folder)
    {
        _folder = folder;
        _lock = StateLock.Take(folder);
    }

    /// <summary>There was a ledger, but none of it can be read.</summary>
    public bool HasLostLedger { get; private set; }

    /// <summary>The newest that is whole, or null.</summary>
    public StoredLedger? Load()
    {
        string[] slots = [.. new[] { Slot(0), Slot(1) }.Where(File.Exists)];
        if (slots.Length == 0 && File.Exists(Path.Combine(_folder, "ledger-0")))
        {
            throw new InputException(
                $"{_folder} holds a virtual board's ledger, which cannot be counted on here. "
                    + "Give another --state folder."
            );
        }

        if (slots.Select(Read).MaxBy(envelope => envelope?.Sequence) is { } newest)
        {
            _sequence = newest.Sequence;
            return Open(newest.Ledger);
        }

        HasLostLedger = slots.Length > 0;
        foreach (string slot in slots)
            File.Copy(slot, Path.Combine(_folder, $"damaged-{Path.GetFileName(slot)}"), overwrite: true);

        return null;
    }

    public void Save(StoredLedger ledger)
    {
        Write(Slot(_sequence + 1), ledger);
        _sequence++;
    }

    public void Archive(StoredLedger ledger) => Write(Path.Combine(_folder, $"archive-{ledger.Facts.Id}"), ledger);

    public void Dispose() => _lock.Dispose();

    private static byte[] Hash(ReadOnlySpan<byte> json) =>
        Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData(json)));

    private static Envelope? Read(string path)
    {
        var bytes = File.ReadAllBytes(path).AsSpan();
        bool isWhole = bytes.Length > HashDigits && bytes[..HashDigits].SequenceEqual(Hash(bytes[(HashDigits + 1)..]));
        return isWhole ? JsonSerializer.Deserialize<Envelope>(bytes[(HashDigits + 1)..], Options) : null;
    }

    private StoredLedger Open(JsonElement ledger) =>
        ledger.GetProperty("format").GetInt32() > StoredLedger.CurrentFormat
            ? throw new InputException($"The ledger in {_folder} was written by a later version. Use that one.")
            : ledger.Deserialize<StoredLedger>(Options)!;

    private string Slot(long sequence) => Path.Combine(_folder, $"live-{sequence % 2}");

    private void Write(string path, StoredLedger ledger)
    {
        var envelope = new Envelope(_sequence + 1, JsonSerializer.SerializeToElement(ledger, Options));
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(envelope, Options);

        // Otherwise a kill during the very first write would look like a lost ledger.
        string unfinished = path + ".new";
        using (var file = new FileStream(unfinished, FileMode.Create, FileAccess.Write))
        {
            file.Write([.. Hash(json), (byte)'\n', .. json]);
            file.Flush(flushToDisk: true);
        }

        File.Move(unfinished, path, overwrite: true);
    }

    private sealed record Envelope(long Sequence, JsonElement Ledger);
}
