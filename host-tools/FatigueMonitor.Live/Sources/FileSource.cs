using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>
/// Follows a file that is being written, and any that takes its place. A pipe with a name ends with its writer.
/// </summary>
public sealed class FileSource : IFrameSource
{
    private readonly string _path;
    private readonly Job _job;
    private readonly ILiveListener _listener;
    private GrowingFile _file;
    private RowSource _rows;

    /// <summary>The frames of the files before this one, and of all.</summary>
    private long _earlierFrames,
        _frames;

    public FileSource(string path, Job job, ILiveListener listener)
    {
        _path = path;
        _job = job;
        _listener = listener;
        (_file, _rows) = Open();
    }

    public SourceState State => _rows.State with { HasEnded = _rows.State.HasEnded && _file.IsPipe };

    public IEnumerable<FrameBatch> Read(TimeSpan patience)
    {
        if (_rows.State.HasEnded && File.Exists(_path))
        {
            _listener.Warn(
                $"{_path} has been replaced or cut short. Its rows are counted from its top, into the same ledger."
            );
            _rows.Dispose();
            (_file, _rows) = Open();
            _earlierFrames = _frames;
        }

        if (!_rows.State.HasEnded)
            return _rows.Read(patience).Select(Numbered);

        Thread.Sleep(patience);
        return [];
    }

    public IEnumerable<FrameBatch> ReadLast()
    {
        _file.Stop();
        return _rows.State.HasEnded ? [] : _rows.ReadLast().Select(Numbered);
    }

    public Bookmark? BookmarkAt(long position) => _file.IsPipe ? null : new(_file.Mark, position - _earlierFrames);

    public long CountedBefore(Bookmark bookmark)
    {
        if (_file.IsPipe || bookmark.Frames == 0 || !GrowingFile.IsMarked(_path, bookmark.File))
            return 0;

        _listener.Note(
            $"The first {bookmark.Frames:N0} rows of {_path} are in the ledger already, and are passed over."
        );
        return bookmark.Frames;
    }

    public void Dispose()
    {
        _file.Stop();
        _rows.Dispose();
    }

    private (GrowingFile File, RowSource Rows) Open()
    {
        var file = new GrowingFile(_path);
        return (file, new RowSource(_path, () => file, _job, _listener) { IsOneOfSeveral = !file.IsPipe });
    }

    private FrameBatch Numbered(FrameBatch batch)
    {
        _frames = _earlierFrames + batch.First + batch.Frames.Count;
        return batch with { First = _earlierFrames + batch.First };
    }
}
