namespace FatigueMonitor.Recordings.Streams;

/// <summary>What a file is known again by: it is at least so long, and its first bytes have this SHA-256.</summary>
public sealed record FileMark(long Length, int HashedBytes, string Hash);
