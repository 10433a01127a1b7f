using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Files;

namespace FatigueMonitor.Recordings.Streams;

/// <summary>
/// A file that another program is still writing. It ends only when it is replaced or cut, or on request.
/// </summary>
public sealed class GrowingFile : ReadOnceStream
{
    private const int PollMilliseconds = 25;

    /// <summary>
    /// A last line with no end may be half written, unless the file has never grown, in at least this long.
    /// </summary>
    private const int StillMilliseconds = 1000;

    /// <summary>A shorter file that begins as this one did gets so long to become it again.</summary>
    private const int RewriteMilliseconds = 5000;

    private readonly string _path;
    private readonly long _openedAt = Environment.TickCount64;
    private readonly long _firstLength;
    private readonly byte[] _found = new byte[FileMark.TellingBytes];
    private readonly byte[] _start = new byte[FileMark.TellingBytes];
    private FileStream _file;
    private long? _shorterSince;
    private volatile int _startLength;
    private volatile bool _isStopping;
    private long _bytesRead;

    /// <exception cref="InputException">It does not exist.</exception>
    public GrowingFile(string path)
    {
        _path = path;
        _file = OpenAgain();
        IsPipe = !_file.CanSeek;
        _firstLength = IsPipe ? 0 : _file.Length;
    }

    /// <summary>Of a file to what has been read.</summary>
    private enum Likeness
    {
        Same,
        Shorter,
        Other,
    }

    public bool IsPipe { get; }

    /// <summary>Of what has been read so far.</summary>
    public FileMark Mark => FileMark.Of(Interlocked.Read(ref _bytesRead), _start.AsSpan(0, _startLength));

    private bool IsFinished => _bytesRead == _firstLength && Environment.TickCount64 - _openedAt >= StillMilliseconds;

    /// <summary>What has its name, to be read beside this.</summary>
    public FileStream OpenAgain() =>
        TableReading.Explained(new RecordingRequest(_path, 0), () => RecordingFile.OpenShared(_path));

    public void Stop() => _isStopping = true;

    public override int Read(Span<byte> buffer)
    {
        if (IsPipe)
            return _file.Read(buffer);

        for (; ; Thread.Sleep(PollMilliseconds))
        {
            // What stands at this place may belong to a file that was begun anew under the same name.
            if (Compare(_file) == Likeness.Same && _file.Read(buffer) is > 0 and int count)
                return Note(buffer[..count]);

            if (!TryFollowName())
                return 0;

            if (_isStopping)
                return IsFinished ? 0 : throw new OperationCanceledException();
        }
    }

    protected override void Dispose(bool disposing)
    {
        _file.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// Some programs add rows by writing the whole file again. Gives false if another file has the name.
    /// </summary>
    private bool TryFollowName()
    {
        FileStream named;
        try
        {
            named = RecordingFile.OpenShared(_path);
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            // It is between its two names, or its writer has it to itself for a moment.
            return true;
        }

        var likeness = Compare(named);
        if (likeness == Likeness.Same && named.Length > _file.Length)
        {
            named.Position = _bytesRead;
            (_file, named) = (named, _file);
        }

        named.Dispose();
        _shorterSince = likeness == Likeness.Shorter ? _shorterSince ?? Environment.TickCount64 : null;
        return likeness == Likeness.Same || Environment.TickCount64 - _shorterSince < RewriteMilliseconds;
    }

    private Likeness Compare(FileStream file)
    {
        int length = RandomAccess.Read(file.SafeFileHandle, _found.AsSpan(0, _startLength), 0);
        if (!_found.AsSpan(0, length).SequenceEqual(_start.AsSpan(0, length)))
            return Likeness.Other;

        return file.Length >= _bytesRead ? Likeness.Same : Likeness.Shorter;
    }

    private int Note(ReadOnlySpan<byte> bytes)
    {
        int telling = Math.Min(bytes.Length, FileMark.TellingBytes - _startLength);
        bytes[..telling].CopyTo(_start.AsSpan(_startLength));
        _startLength += telling;
        Interlocked.Add(ref _bytesRead, bytes.Length);

        return bytes.Length;
    }
}
