using System.Diagnostics;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>Rows of numbers from a stream, such as standard input.</summary>
public sealed class RowSource : IFrameSource
{
    /// <summary>The first few rows may not yet show the layout or the rate.</summary>
    private static readonly TimeSpan BetweenWarnings = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LastWait = TimeSpan.FromMilliseconds(200);

    private readonly StreamedRecording _recording;
    private readonly LineFeed _feed;
    private readonly ILiveListener _listener;
    private readonly HashSet<string> _said = [];
    private long _checkedAt = Stopwatch.GetTimestamp();
    private bool _hasEnded;
    private bool _hasDescribed;

    /// <param name="name">For errors: a path, or - for standard input.</param>
    /// <param name="open">It is called once the job has been found good.</param>
    /// <param name="job">Gives the columns, their units and the rate.</param>
    /// <param name="listener">Told how the rows are read.</param>
    public RowSource(string name, Func<Stream> open, Job job, ILiveListener listener)
    {
        _recording = new StreamedRecording(name, job);
        _feed = new LineFeed(open());
        _listener = listener;
    }

    public SourceState State =>
        new(_recording.Rate)
        {
            IsRateAssumed = _recording.IsRateAssumed,
            IsUnitInDoubt = _recording.IsUnitInDoubt,
            HasEnded = _hasEnded,
            Obstacle = _recording.Obstacle,
        };

    /// <summary>
    /// One of several that follow each other, so that a fault found at its end must not stop the counting.
    /// </summary>
    internal bool IsOneOfSeveral { get; init; }

    public IEnumerable<FrameBatch> Read(TimeSpan patience)
    {
        _feed.Take(patience).ForEach(_recording.Add);
        if (_feed.HasEnded)
            return Finish(IsOneOfSeveral);

        if (Stopwatch.GetElapsedTime(_checkedAt) > BetweenWarnings)
            Tell();

        return _recording.Read();
    }

    public IEnumerable<FrameBatch> ReadLast()
    {
        _feed.Take(LastWait).ForEach(_recording.Add);
        return Finish(forgives: true);
    }

    public void Dispose() => _feed.Dispose();

    private IEnumerable<FrameBatch> Finish(bool forgives)
    {
        _hasEnded = true;
        _recording.End(_feed.HasEnded ? _feed.UnfinishedLine : null);
        using var batches = _recording.Read().GetEnumerator();
        bool MoveNext()
        {
            try
            {
                return batches.MoveNext();
            }
            catch (InputException error) when (forgives)
            {
                // To be stopped before the first row is no fault of the rows.
                if (_recording.HowRead.Any())
                    _listener.Warn(error.Message);

                return false;
            }
        }

        while (MoveNext())
            yield return batches.Current;

        Tell();
    }

    private void Tell()
    {
        _checkedAt = Stopwatch.GetTimestamp();
        if (!_hasDescribed && _recording.HowRead.Any())
        {
            _hasDescribed = true;
            _listener.Note(string.Join("\n  ", _recording.HowRead.Select(line => $"{line}.")));
        }

        // Its counts rise, so a warning is given when it first applies, and in full at the end.
        foreach (string warning in _recording.Warnings)
        {
            bool isNewKind = _said.Add(string.Concat(warning.Where(char.IsLetter)));
            if ((isNewKind || _hasEnded) && _said.Add(warning))
                _listener.Warn(warning);
        }
    }
}
