using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core.Damage;

namespace FatigueMonitor.Recordings.Counting;

/// <summary>Notes the damage at even steps through a recording of unknown length, by doubling the step.</summary>
internal sealed class DamageCurve(DamageCounter counter, DamageSum figure)
{
    private const int MostSamples = 24;

    private List<DamageAt> _samples = [];
    private long _stepFrames = 16;
    private long _nextFrames = 16;
    private double _seconds;

    public void AfterFrame(double seconds)
    {
        _seconds = seconds;
        if (counter.Frames < _nextFrames)
            return;

        _samples.Add(Now());
        if (_samples.Count == MostSamples)
        {
            _samples = [.. _samples.Where((_, index) => index % 2 == 1)];
            _stepFrames *= 2;
        }

        _nextFrames += _stepFrames;
    }

    public List<DamageAt> ToEnd() => counter.Frames == _nextFrames - _stepFrames ? _samples : [.. _samples, Now()];

    private DamageAt Now() => new(Math.Round(_seconds, 6), counter.Damage(figure));
}
