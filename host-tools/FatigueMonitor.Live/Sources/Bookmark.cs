using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>So many frames of a file are in the ledger.</summary>
public sealed record Bookmark(FileMark File, long Frames);
