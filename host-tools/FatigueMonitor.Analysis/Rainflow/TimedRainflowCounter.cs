namespace FatigueMonitor.Analysis.Rainflow;

/// <summary>
/// Finds the cycles that <see cref="RainflowCounter{TSink}"/> does, in the same order, with the times of their turning
/// points. That one is several times as fast, because it does not know which sample a level came from.
/// </summary>
internal sealed class TimedRainflowCounter(double gate, Action<TimedLevel, TimedLevel, double> onCycle)
{
    private readonly List<TimedLevel> _open = [];
    private TimedLevel _lowest = new(double.PositiveInfinity, 0);
    private TimedLevel _highest = new(double.NegativeInfinity, 0);
    private TimedLevel _extreme;
    private int _direction;

    /// <summary>One that is not finite is passed over.</summary>
    public void Add(TimedLevel sample)
    {
        if (!double.IsFinite(sample.Level))
            return;

        double advance = (sample.Level - _extreme.Level) * _direction;
        if (_direction == 0)
        {
            Start(sample);
        }
        else if (advance < -gate)
        {
            Push(_extreme);
            (_extreme, _direction) = (sample, -_direction);
        }
        else if (advance > 0)
        {
            _extreme = sample;
        }
    }

    public void Finish()
    {
        if (_direction != 0)
            Push(_extreme);

        foreach (var (start, end) in _open.Zip(_open.Skip(1)))
            onCycle(start, end, 0.5);
    }

    private void Start(TimedLevel sample)
    {
        _lowest = sample.Level < _lowest.Level ? sample : _lowest;
        _highest = sample.Level > _highest.Level ? sample : _highest;
        if (_highest.Level - _lowest.Level <= gate)
            return;

        (_extreme, _direction) = (sample, sample == _highest ? 1 : -1);
        Push(_direction > 0 ? _lowest : _highest);
    }

    private void Push(TimedLevel turn)
    {
        while (
            _open is [.., var before, var start, var end] && Encloses(before.Level, turn.Level, start.Level, end.Level)
        )
        {
            onCycle(start, end, 1);
            _open.RemoveRange(_open.Count - 2, 2);
        }

        _open.Add(turn);
    }

    private static bool Encloses(double before, double after, double start, double end) =>
        start > end ? after >= start && end >= before : after <= start && end <= before;
}
