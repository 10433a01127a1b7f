using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Events;
using FatigueMonitor.Core.Paths;

namespace FatigueMonitor.Analysis.Counting;

/// <summary>
/// A counter that is told each frame's time, and so can say when its events were and show their strains.
/// </summary>
internal sealed class TimedCounter
{
    private readonly FrameMemory _memory;
    private readonly IReadOnlyDictionary<long, double> _earlier;

    /// <param name="counter">It may have counted before.</param>
    /// <param name="earlier">If so, what <see cref="Moments"/> gave then.</param>
    public TimedCounter(DamageCounter counter, IReadOnlyDictionary<long, double>? earlier = null)
        : this(counter, earlier ?? new Dictionary<long, double>(), new FrameMemory(counter.Point.Rosette.Gauges)) { }

    private TimedCounter(DamageCounter counter, IReadOnlyDictionary<long, double> earlier, FrameMemory memory)
    {
        Counter = counter;
        _earlier = earlier;
        _memory = memory;
    }

    public DamageCounter Counter { get; }

    public void Add(ReadOnlySpan<double> microstrain, double step, double seconds)
    {
        Counter.Add(microstrain, step);
        _memory.Add(ToMoment(Counter.NewestTick), seconds, microstrain);
        if (_memory.IsDue)
            _memory.KeepAround(PossiblePeaks());
    }

    /// <summary>The totals, with the events among their detail.</summary>
    public PointReport Result(Verdict verdict, bool withStrains = true)
    {
        var result = Counter.Result(verdict);
        var found = Counter.Flushed().FindEvents();
        var events = Enumerable.Range(0, found.Count).Select(index => Describe(found, index, withStrains));
        return result with { Detail = result.Detail! with { Events = [.. events] } };
    }

    /// <summary>The seconds of each moment that is an event's peak, or may become one.</summary>
    public Dictionary<long, double> Moments() => PossiblePeaks().Distinct().ToDictionary(moment => moment, SecondsAt);

    public StrainTrace? LatestStrains() => _memory.Latest();

    public TimedCounter Copy() => new(Counter.Copy(), _earlier, _memory.Copy());

    private LoopEvent Describe(EventList events, int index, bool withStrains)
    {
        long moment = ToMoment(events.Time(index));
        double damage = Math.ScaleB(events.Damage(index), -FixedPoint.DamageBits);
        double mpa = Math.ScaleB(events.Range(index), -StressSpectrum.MPaBits);
        return new LoopEvent(Math.Round(SecondsAt(moment), 6), damage, Math.Round(mpa, 2))
        {
            Strains = withStrains ? _memory.Around(moment) : null,
        };
    }

    /// <summary>A peak is a turning point, so any later event's is open now or is still to come.</summary>
    private IEnumerable<long> PossiblePeaks()
    {
        var accumulator = Counter.Flushed().Accumulator;
        var closed = accumulator.Events.Closed;
        var open = accumulator.Counters.Where(axis => axis.Depth > 0).SelectMany(axis => axis.At.Take(axis.Depth + 1));
        return open.Select(point => accumulator.Path.Time[point])
            .Concat(closed.Times.Take(closed.Count))
            .Select(ToMoment);
    }

    private double SecondsAt(long moment) => _memory.SecondsAt(moment) ?? _earlier[moment];

    private long ToMoment(long tick) => tick * (StrainPath.TicksInUnevenFrame / Counter.TicksInFrame);
}
