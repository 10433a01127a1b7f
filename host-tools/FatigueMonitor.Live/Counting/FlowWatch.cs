using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Counting;

/// <summary>Watches when frames come, by this computer's clock.</summary>
internal sealed class FlowWatch(TimeProvider time)
{
    /// <summary>A stream has stalled after so many of its usual waits, but never in under so many seconds.</summary>
    private const double WaitsInStall = 3,
        LeastStallSeconds = 3;

    /// <summary>How frames come is judged over spans of so many seconds.</summary>
    private const double SpanSeconds = 5;

    private long _lastAt = time.GetTimestamp();
    private long? _spanStart;
    private long _framesInSpan;
    private double _longestWaitInSpan;
    private double _longestWait = double.PositiveInfinity;
    private bool _followsStall = true;

    /// <summary>Frames a second, once it is known.</summary>
    public double? ArrivalRate { get; private set; }

    public bool HasBegun => _spanStart is not null;

    public double QuietSeconds => time.GetElapsedTime(_lastAt).TotalSeconds;

    /// <summary>
    /// A time column in the wrong unit must not make it wait for hours, so the waits that were seen count too.
    /// </summary>
    public bool IsStalled(SourceState source)
    {
        double usualWait = Math.Min(1 / RateOf(source), _longestWait);
        return !source.IsPlayed && QuietSeconds > Math.Max(LeastStallSeconds, WaitsInStall * usualWait);
    }

    /// <summary>Whether the frames come at quite another rate than the one that is assumed.</summary>
    public bool Contradicts(SourceState source) => source.IsRateAssumed && ArrivalRate / source.Rate is < 0.8 or > 1.25;

    /// <summary>
    /// Gives the seconds of any stall that these frames end, less what they make up for by coming together.
    /// </summary>
    public double NoteArrival(long frames, SourceState source)
    {
        bool hasStalled = IsStalled(source);
        double pause = hasStalled ? Math.Max(0, QuietSeconds - (frames / RateOf(source))) : 0;

        // One stall is an accident, but two in a row are how this stream comes.
        bool isAccident = hasStalled && !_followsStall;
        _followsStall = hasStalled || !HasBegun;
        _longestWaitInSpan = Math.Max(_longestWaitInSpan, QuietSeconds);
        _framesInSpan += frames;
        _lastAt = time.GetTimestamp();
        if (_spanStart is not { } start || isAccident)
        {
            BeginSpan();
        }
        else if (time.GetElapsedTime(start).TotalSeconds is >= SpanSeconds and var seconds)
        {
            (ArrivalRate, _longestWait) = (_framesInSpan / seconds, _longestWaitInSpan);
            BeginSpan();
        }

        // Running time is in frames of the assumed rate, so a pause must be too, or the coverage would be wrong.
        return pause * RateOf(source) / source.Rate;
    }

    private void BeginSpan() => (_spanStart, _framesInSpan, _longestWaitInSpan) = (_lastAt, 0, 0);

    private double RateOf(SourceState source) => Contradicts(source) ? ArrivalRate!.Value : source.Rate;
}
