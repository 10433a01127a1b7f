using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Timing;

namespace FatigueMonitor.Recordings.Counting;

/// <summary>Counts one point of a job from the columns that hold its gauges' strains, or its stresses.</summary>
internal sealed class PointCounter
{
    private const string StandIn =
        $"No material is given, so the figures other than sn are for {PointSettings.StandInMaterial}. "
        + "The sn figure does not depend on it.";

    private static readonly string[] StressNames = ["σx", "σy", "τxy"];

    private readonly PointSettings _settings;
    private readonly Verdict _verdict;
    private readonly Recording _recording;
    private readonly TimedCounter _timed;
    private readonly DamageCurve _curve;
    private readonly int[] _channels;
    private readonly double[] _frame;
    private readonly bool _isStress;
    private FrameClock _clock;

    /// <param name="settings">From the job.</param>
    /// <param name="verdict">Of the same.</param>
    /// <param name="recording">Opened for the job.</param>
    /// <param name="channels">The point's places in a frame.</param>
    public PointCounter(PointSettings settings, Verdict verdict, Recording recording, IReadOnlyList<int> channels)
    {
        _settings = settings;
        _verdict = verdict;
        _recording = recording;
        _isStress = recording.IsStress[channels[0]];
        _channels = [.. _isStress ? ColumnNames.InStressOrder(channels, recording.Columns) : channels];
        _frame = new double[_channels.Length];
        var point = _isStress
            ? StressColumns.PointFor(settings.ToProvisionalPoint(), channels.Count)
            : settings.ToMeasuringPoint();
        _timed = new TimedCounter(DamageCounter.For(point, verdict));
        _curve = new DamageCurve(Counter, verdict.Figure);
    }

    public DamageCounter Counter => _timed.Counter;

    public void Count(FrameBlock block)
    {
        double rate = _recording.Rate;
        var values = block.Values.Span;
        for (int frame = 0, first = 0; first < values.Length; frame++, first += block.Channels)
        {
            for (int at = 0; at < _frame.Length; at++)
                _frame[at] = values[first + _channels[at]];

            double seconds = _clock.Advance(block, frame, rate);
            _timed.Add(_isStress ? StressColumns.Readings(Counter.Point, _frame) : _frame, block.Step(frame), seconds);
            _curve.AfterFrame(seconds);
        }
    }

    public PointReport Result(EquivalentLoad? equivalent)
    {
        var result = _timed.Result(_verdict);
        List<ChosenColumn> columns =
        [
            .. _channels.Select(channel => _recording.Chosen[channel]).Where(column => !column.IsAbsent),
        ];
        var source = new PointSource(Counter.Point, columns.ConvertAll(column => column.Name))
        {
            ReadAs = _isStress ? StressColumns.Describe(columns.Count) : null,
            ColumnsRead = [.. columns.Zip(StressNames, (column, stress) => column.Describe(stress))],
            DamageOverTime = _curve.ToEnd(),
            Assumptions = _settings.Material is null ? [StandIn] : [.. Counter.Point.Material.Assumptions()],
            Cautions = [.. Counter.Range.Cautions(), .. _settings.Shaft?.Cautions(_recording.Rate) ?? []],
            EquivalentRange = equivalent is null ? null : result.Detail!.Spectrum!.EquivalentRange(equivalent),
        };
        return result with { Name = _settings.Name, Source = source };
    }
}
