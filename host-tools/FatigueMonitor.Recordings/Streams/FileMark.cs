using System.Security.Cryptography;

namespace FatigueMonitor.Recordings.Streams;

/// <summary>What a file is known again by: it was so long, and its first bytes have this SHA-256.</summary>
public sealed record FileMark(long Length, int HashedBytes, string Hash)
{
    internal const int TellingBytes = 1 << 16;

    /// <summary>Whether a file begins as the marked one did.</summary>
    public bool Fits(Stream file)
    {
        byte[] start = new byte[Math.Clamp(HashedBytes, 0, TellingBytes)];
        file.Position = 0;
        return file.ReadAtLeast(start, start.Length, false) == start.Length && HashOf(start) == Hash;
    }

    internal static FileMark Of(long length, ReadOnlySpan<byte> start) => new(length, start.Length, HashOf(start));

    private static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
