namespace FatigueMonitor.Analysis.Results;

/// <summary>The lowest and highest of each column through a recording of any length, in a few hundred steps.</summary>
internal sealed class Envelope(string unit)
{
    private const int MostSteps = 512;

    private List<Step> _steps = [];
    private long _framesInStep = 1;
    private long _frames;

    public string Unit => unit;

    public IReadOnlyList<Step> Steps => _steps;

    public void Add(double seconds, ReadOnlySpan<double> frame)
    {
        if (_frames++ % _framesInStep != 0)
        {
            _steps[^1].Widen(frame);
            return;
        }

        if (_steps.Count == MostSteps)
        {
            _steps = [.. _steps.Chunk(2).Select(pair => pair[0].Widen(pair[1].Lowest).Widen(pair[1].Highest))];
            _framesInStep *= 2;
        }

        _steps.Add(new Step(seconds, [.. frame], [.. frame]));
    }

    /// <summary>The seconds are of its first frame.</summary>
    public sealed record Step(double Seconds, double[] Lowest, double[] Highest)
    {
        public Step Widen(ReadOnlySpan<double> frame)
        {
            for (int column = 0; column < frame.Length; column++)
            {
                Lowest[column] = Math.Min(Lowest[column], frame[column]);
                Highest[column] = Math.Max(Highest[column], frame[column]);
            }

            return this;
        }
    }
}
