using System.Text.Json.Nodes;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Analysis.Counting;

/// <summary>The device's own engine, fed from the host in microstrain.</summary>
public sealed class DamageCounter
{
    private const int BlockFrames = 1024;

    private readonly Engine _engine;
    private readonly int[] _block = new int[BlockFrames * Engine.Gauges];
    private readonly int _gauges;
    private int _waiting;
    private bool _isUneven;

    public DamageCounter(MeasuringPoint point)
        : this(point, new Engine(ProfileCompiler.Compile(point))) { }

    /// <summary>Goes on with an engine that has the point's profile.</summary>
    internal DamageCounter(MeasuringPoint point, Engine engine)
    {
        Point = point;
        _engine = engine;
        _gauges = point.Rosette.Gauges;
        _isUneven = TicksInFrame > 1;
    }

    public MeasuringPoint Point { get; }

    internal RangeGuard Range { get; private init; } = new();

    public long Frames => _engine.Frames + _waiting;

    /// <summary>The latest frame's time by the engine's clock.</summary>
    internal long NewestTick => _engine.Accumulator.Path.Now + _waiting - 1;

    internal int TicksInFrame => _engine.Accumulator.Path.TicksInFrame;

    /// <summary>Adds one reading of each gauge. A frame with a NaN is skipped and counted.</summary>
    /// <param name="microstrain">In the order of the rosette's angles.</param>
    /// <param name="step">The time since the frame before, in usual steps.</param>
    public void Add(ReadOnlySpan<double> microstrain, double step = 1)
    {
        int sixteenths = (int)Math.Clamp(Math.Round(16 * step), 1, 1 << 20);
        _isUneven |= Math.Abs(sixteenths - 16) > 1 && Frames > 0;
        if (_isUneven || _waiting == BlockFrames)
            Flush();

        if (_isUneven)
            _engine.SetLastStep(sixteenths);

        var frame = _block.AsSpan(Engine.Gauges * _waiting++, Engine.Gauges);
        bool isAdmitted = Range.Admits(microstrain[.._gauges]);
        for (int gauge = 0; gauge < _gauges; gauge++)
            frame[gauge] = isAdmitted ? ToCounts(microstrain[gauge]) : Engine.Missing;
    }

    public static int ToCounts(double microstrain) => (int)Math.Round(microstrain * FixedPoint.CountsPerMicrostrain);

    /// <summary>The damage so far. Counting may go on afterwards.</summary>
    public double Damage(DamageSum sum = DamageSum.Hull)
    {
        var tally = Settled().Tally;
        return tally.Whole(sum) + Math.ScaleB(tally.Fraction(sum), -FixedPoint.DamageBits);
    }

    public long SkippedFrames() => Flushed().SkippedFrames;

    /// <summary>The results so far as an entry of "points", with both the report's members and the detail's.</summary>
    public JsonObject ToJson() => ResultJson.Write(Result(Verdict.Of(new Job(), Point)));

    /// <summary>
    /// The results so far. They pass through the device's own writer, so that the two agree to the digit.
    /// </summary>
    internal PointReport Result(Verdict verdict)
    {
        byte[] written = EngineJson.Point(Settled(), _gauges, verdict.Figure, Setup.ToDamage(verdict.PriorDamagePpm));
        return ResultJson.ReadPoint(written) with
        {
            Model = Model.Of(verdict.Model),
            Limit = verdict.Limit,
            PriorDamage = verdict.PriorDamage,
        };
    }

    /// <summary>A new counter whose events are ranked by the governing figure.</summary>
    internal static DamageCounter For(MeasuringPoint point, Verdict verdict)
    {
        var counter = new DamageCounter(point);
        counter._engine.Accumulator.Events.Figure = verdict.Figure;
        return counter;
    }

    internal DamageCounter Copy() => new(Point, EngineCopy.Of(Flushed())) { Range = Range.Copy() };

    /// <summary>The engine, with every frame so far.</summary>
    internal Engine Flushed()
    {
        Flush();
        return _engine;
    }

    private Engine Settled()
    {
        Flushed().RecomputeResidue();
        return _engine;
    }

    private void Flush()
    {
        _engine.Feed(_block, 0, _waiting);
        _waiting = 0;
    }
}
