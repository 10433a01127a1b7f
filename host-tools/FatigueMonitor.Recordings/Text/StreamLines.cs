using System.Text;
using FatigueMonitor.Recordings.Files;

namespace FatigueMonitor.Recordings.Text;

/// <summary>The lines of a text file in any usual encoding, with any line end.</summary>
/// <param name="source">Its bytes.</param>
/// <param name="passesZeros">The zeros that a power cut left in it spoil one line, however many they are.</param>
internal sealed class StreamLines(ForwardStream source, bool passesZeros = false) : ILines
{
    private readonly Stream _stream = WideEncoding(source.Start) is { } wide
        ? Encoding.CreateTranscodingStream(source, wide, Encoding.UTF8)
        : source;
    private readonly byte[] _buffer = new byte[Limits.LineBytes + 1];
    private int _start,
        _end;
    private bool _followsReturn;

    public string? Sheet => null;

    public bool IsUnfinished { get; private set; }

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            if (_followsReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _followsReturn = false;
            }

            line = _buffer.AsSpan(_start, _end - _start);
            int length = line.IndexOfAny((byte)'\n', (byte)'\r');
            if (length >= 0)
            {
                _followsReturn = line[length] == '\r';
                _start += length + 1;
                line = line[..length];
                return true;
            }

            if (!Fill())
            {
                // A power cut leaves zeros at the end, and old programs a Ctrl-Z.
                line = _buffer.AsSpan(0, _end).TrimEnd("\0\u001A"u8);
                _start = _end;
                IsUnfinished |= !line.IsEmpty;
                return !line.IsEmpty;
            }
        }
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, _, 0 or 3, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0 or 3, _, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private bool Fill()
    {
        const int ReadBytes = 1 << 16;
        _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (passesZeros && _end == _buffer.Length && _buffer[^1] == 0)
            _end = _buffer.AsSpan().TrimEnd((byte)0).Length + 1;

        if (_end == _buffer.Length)
            throw TextErrors.LineTooLong();

        int count = _stream.Read(_buffer, _end, Math.Min(ReadBytes, _buffer.Length - _end));
        _end += count;
        return count > 0;
    }
}
