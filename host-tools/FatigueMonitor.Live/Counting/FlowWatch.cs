using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Counting;

/// <summary>Watches when frames come, by this computer's clock.</summary>
internal sealed class FlowWatch(TimeProvider time)
{
    /// <summary>A stream has stalled after this many seconds, or three of its frames if that is longer.</summary>
    private const double LeastStallSeconds = 3;

    /// <summary>The rate of arrival is taken over spans of so many seconds.</summary>
    private const double SpanSeconds = 5;

    private long _lastAt = time.GetTimestamp();
    private long? _spanStart;
    private long _framesInSpan;

    /// <summary>Frames a second, once it is known.</summary>
    public double? ArrivalRate { get; private set; }

    public bool HasBegun => _spanStart is not null;

    public double QuietSeconds => time.GetElapsedTime(_lastAt).TotalSeconds;

    public bool IsStalled(SourceState source) =>
        !source.IsPlayed && QuietSeconds > Math.Max(LeastStallSeconds, 3 / RateOf(source));

    /// <summary>Whether the frames come at quite another rate than the one that is assumed.</summary>
    public bool Contradicts(SourceState source) => source.IsRateAssumed && ArrivalRate / source.Rate is < 0.8 or > 1.25;

    /// <summary>
    /// Gives the seconds of any stall that these frames end, less what they make up for by coming together.
    /// </summary>
    public double NoteArrival(long frames, SourceState source)
    {
        bool hasStalled = IsStalled(source);
        double pause = hasStalled ? Math.Max(0, QuietSeconds - (frames / RateOf(source))) : 0;
        _lastAt = time.GetTimestamp();
        _framesInSpan += frames;
        if (_spanStart is not { } start || (hasStalled && ArrivalRate is not null))
        {
            (_spanStart, _framesInSpan) = (_lastAt, 0);
        }
        else if (time.GetElapsedTime(start).TotalSeconds is >= SpanSeconds and var seconds)
        {
            ArrivalRate = _framesInSpan / seconds;
            (_spanStart, _framesInSpan) = (_lastAt, 0);
        }

        // Running time is in frames of the assumed rate, so a pause must be too, or the coverage would be wrong.
        return pause * RateOf(source) / source.Rate;
    }

    private double RateOf(SourceState source) => Contradicts(source) ? ArrivalRate!.Value : source.Rate;
}
