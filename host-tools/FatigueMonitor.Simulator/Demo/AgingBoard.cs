using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Simulator.Scenarios;

namespace FatigueMonitor.Simulator.Demo;

/// <summary>
/// A virtual board that lives months in a moment. A minute of each load is really counted, and its tally is then
/// added to the ledger as often as the load repeats. The messages are the firmware's own.
/// </summary>
internal sealed class AgingBoard
{
    private const int SampleSeconds = 60;

    private readonly Link _link = new(isLocal: true);
    private readonly Dictionary<double, Tally> _samples = [];
    private readonly VirtualBoard _board;
    private readonly IPastListener _listener;
    private Scenario _scenario;

    public AgingBoard(Scenario scenario, IStorage storage, DateTimeOffset start, IPastListener listener)
    {
        (_scenario, Now, _listener) = (scenario, start, listener);
        _board = new VirtualBoard(storage, isSynthetic: true, _link);
        Configure(scenario);
    }

    public DateTimeOffset Now { get; private set; }

    /// <summary>Of the limit.</summary>
    public double Used { get; private set; }

    private Engine Engine => _board.Monitor.Ledger.Engine!;

    public void Configure(Scenario scenario)
    {
        _scenario = scenario;
        _samples.Clear();
        _board.Monitor.Configure(LinkedBoard.SetupFor(scenario.Name, scenario.Job, null));
        Report(withDetail: true);
    }

    /// <summary>The part works for a share of that time, at a multiple of its usual load.</summary>
    public void Run(TimeSpan time, double workingShare, double load = 1)
    {
        long repeats = (long)(workingShare * time.TotalSeconds / SampleSeconds);
        if (repeats > 0)
            AddRepeats(Sample(load), repeats);

        long frames = (long)(time.TotalSeconds * Scenario.DefaultRate);
        Engine.Frames += frames;
        Engine.Accumulator.Events.Gaps.Lost += frames;
        Pass(time);
        Report(withDetail: false);
    }

    public void SwitchOff(TimeSpan time) => Now += time;

    /// <summary>
    /// Some seconds of the load are really counted, rising to a multiple of the usual and dying away.
    /// </summary>
    public void Play(double seconds, double load)
    {
        int count = (int)(seconds * Scenario.DefaultRate);
        var frames = _scenario.Frames(_scenario.Job.ToMeasuringPoint(), Scenario.DefaultRate).Skip(1000).Take(count);
        double Gain(int frame) => load * Math.Pow(double.SinPi((double)frame / count), 2);
        Engine.Accumulator.Events.Gaps.BeforeFrames(Engine.Accumulator.Path, Engine.Accumulator.Counters);
        Engine.Feed(
            [
                .. frames.SelectMany(
                    (frame, index) => frame.Select(reading => DamageCounter.ToCounts(Gain(index) * reading))
                ),
            ],
            0,
            count
        );
        Engine.RecomputeResidue();
        Pass(TimeSpan.FromSeconds(seconds));
        Report(withDetail: true);
    }

    public void LabelRun(string name, bool hasCracked)
    {
        Report(withDetail: true);
        _listener.LabelRun(_scenario.Name, name, hasCracked);
    }

    public void Reset()
    {
        _link.Deliver(SerialLines.Seal($"reset {_scenario.Name}"));
        _board.RunUntilIdle();
        Report(withDetail: false);
    }

    public void ShutDown()
    {
        _board.Monitor.ShutDown();
        Hear(MessageKind.Report);
        Hear(MessageKind.Detail);
    }

    private void Pass(TimeSpan time)
    {
        _board.Monitor.Ledger.RunningMicroseconds += (long)time.TotalMicroseconds;
        Now += time;
    }

    private void Report(bool withDetail)
    {
        _link.Deliver(SerialLines.Seal("detail"));
        _board.RunUntilIdle();
        _link.Deliver(SerialLines.Seal("report"));
        _board.RunUntilIdle();
        Hear(MessageKind.Report);
        if (withDetail)
            Hear(MessageKind.Detail);
    }

    private void Hear(MessageKind kind)
    {
        var message = MessageParser.Parse(_link.Take(kind))!;
        if (message is ReportMessage { Report.Points: [var point] })
            Used = point.GoverningDamage() / point.Limit;
        _listener.Take(Now, message);
    }

    private Tally Sample(double load)
    {
        if (_samples.TryGetValue(load, out var known))
            return known;

        var counter = new DamageCounter(_scenario.Job.ToMeasuringPoint());
        foreach (
            double[] frame in _scenario
                .Scaled(load)
                .Frames(counter.Point, Scenario.DefaultRate)
                .Take((int)(SampleSeconds * Scenario.DefaultRate))
        )
        {
            counter.Add(frame);
        }

        counter.Flushed().RecomputeResidue();
        return _samples[load] = counter.Flushed().Tally;
    }

    private void AddRepeats(Tally sample, long repeats)
    {
        void Add(long[] to, long[] from)
        {
            for (int index = 0; index < to.Length; index++)
                to[index] += repeats * from[index];
        }

        var tally = Engine.Tally;
        foreach (var sum in Enumerable.Range(0, Tally.Sums).Select(index => (DamageSum)index))
            tally.AddCycles(sum, sample.Capped(sum), repeats << FixedPoint.CycleBits);
        tally.Cycles += repeats * sample.Cycles;
        Add(tally.Matrix.CellCycles, sample.Matrix.CellCycles);
        Add(tally.Matrix.CellDamage, sample.Matrix.CellDamage);
        Add(tally.Spectrum.Cycles, sample.Spectrum.Cycles);
        Add(tally.Spectrum.Places, sample.Spectrum.Places);
        Add(tally.Spectrum.Squares, sample.Spectrum.Squares);
    }
}
