namespace FatigueMonitor.Recordings.Files;

/// <summary>Reads a stream once, from a pipe if need be, and shows its first bytes in advance.</summary>
internal sealed class ForwardStream : ReadOnceStream
{
    /// <summary>Enough for the signatures that do not stand at the very start.</summary>
    private const int StartBytes = 4096 + 8;

    private readonly Stream _source;
    private readonly Action<long>? _onRead;
    private readonly byte[] _start = new byte[StartBytes];
    private readonly int _startLength;
    private long _position;

    /// <param name="source">Stays open.</param>
    /// <param name="onRead">Is told the number of bytes read so far.</param>
    /// <param name="isLive">It shows only the bytes that come first, so as not to wait for more.</param>
    public ForwardStream(Stream source, Action<long>? onRead = null, bool isLive = false)
    {
        _source = source;
        _startLength = source.ReadAtLeast(_start, isLive ? 1 : _start.Length, throwOnEndOfStream: false);
        _onRead = onRead;
    }

    public ReadOnlySpan<byte> Start => _start.AsSpan(0, _startLength);

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        int count = (int)Math.Clamp(_startLength - _position, 0, buffer.Length);
        if (count > 0)
            Start.Slice((int)_position, count).CopyTo(buffer);
        else
            count = _source.Read(buffer);

        _position += count;
        _onRead?.Invoke(_position);
        return count;
    }
}
