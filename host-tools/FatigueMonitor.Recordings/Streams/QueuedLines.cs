using FatigueMonitor.Recordings.Text;

namespace FatigueMonitor.Recordings.Streams;

/// <summary>The lines that have come so far. Running out of them is not yet the end.</summary>
internal sealed class QueuedLines(IEnumerable<byte[]> first) : ILines
{
    private readonly Queue<byte[]> _lines = new(first);

    public string? Sheet => null;

    /// <summary>No more will come, and the last had no line end.</summary>
    public bool EndsUnfinished { get; set; }

    public bool IsUnfinished => EndsUnfinished && _lines.Count == 0;

    public void Add(byte[] line) => _lines.Enqueue(line);

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        bool hasLine = _lines.TryDequeue(out byte[]? next);
        line = next;
        return hasLine;
    }
}
