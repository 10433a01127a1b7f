using FatigueMonitor.Analysis;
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
    private long _countedBefore;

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
        if (_rows.State.HasEnded)
            TryTakeSuccessor();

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

    public (Bookmark? Own, long Frames) FindPlace(IReadOnlyList<Bookmark> bookmarks)
    {
        if (_file.IsPipe || bookmarks.Count == 0)
            return default;

        using var file = _file.OpenAgain();
        var own = bookmarks.Where(bookmark => bookmark.File.Fits(file)).MaxBy(bookmark => bookmark.File.HashedBytes);
        if (own is null)
        {
            _listener.Note($"{_path} is new to the ledger, so all of its rows are added.");
            return default;
        }

        if (file.Length < own.File.Length)
            _listener.Warn($"{_path} is shorter than when it was counted. It is taken to have lost its end.");

        _countedBefore = own.FramesLeftIn(file);
        _listener.Note(
            $"The first {_countedBefore:N0} rows of {_path} are in the ledger already, and are passed over."
        );
        return (own, _countedBefore);
    }

    public void Dispose()
    {
        _file.Stop();
        _rows.Dispose();
    }

    private void TryTakeSuccessor()
    {
        var ended = _rows;
        try
        {
            (_file, _rows) = Open();
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            // It is not there yet. Meanwhile the stream is stalled.
            return;
        }

        ended.Dispose();
        _earlierFrames = Math.Max(_frames, _countedBefore);
        _listener.Warn(
            $"{_path} has been replaced or cut short. Its rows are counted from its top, into the same ledger."
        );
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
