using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>Gives frames as they come: the strains of all the job's gauges, one point after another.</summary>
public interface IFrameSource : IDisposable
{
    SourceState State { get; }

    /// <summary>Waits no longer than this if there are none.</summary>
    IEnumerable<FrameBatch> Read(TimeSpan patience);

    /// <summary>The last of them, when counting is stopped before the source has ended.</summary>
    IEnumerable<FrameBatch> ReadLast() => [];

    /// <summary>For a source that will give the same frames again at the next start.</summary>
    /// <param name="position">How many of its frames have been counted.</param>
    Bookmark? BookmarkAt(long position) => null;

    /// <summary>Which of these is its own, if any, and how many of its first frames have been counted before.</summary>
    (Bookmark? Own, long Frames) FindPlace(IReadOnlyList<Bookmark> bookmarks) => default;
}
