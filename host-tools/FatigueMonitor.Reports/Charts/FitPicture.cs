using FatigueMonitor.Analysis.Materials;

namespace FatigueMonitor.Reports.Charts;

/// <summary>Fitted strain-life curves among their tests, with two standard deviations to each side.</summary>
public sealed class FitPicture
{
    private static readonly int[] Deviations = [-2, 0, 2];

    private readonly List<Chart> _charts = [];

    public void Add(
        string title,
        StrainLifeCurve curve,
        double modulusMPa,
        IReadOnlyList<(double Strain, double Cycles, bool IsRunOut)> tests
    )
    {
        var x = Axis.Logarithmic("cycles (hollow: run-outs)", tests.Select(test => test.Cycles));
        var y = Axis.Logarithmic("strain amplitude", tests.Select(test => test.Strain));
        var chart = new Chart(title, x, y);
        var lives = Enumerable.Range(0, 101).Select(step => Math.Pow(10, double.Lerp(x.Low, x.High, step / 100.0)));
        foreach (int deviations in Deviations)
        {
            double shift = Math.Pow(10, deviations * (curve.Scatter ?? 0));
            var points = lives.Select(cycles => (cycles, Strain: curve.StrainAmplitude(cycles * shift, modulusMPa)));
            var shown = points.Where(point => point.Strain >= y.First && point.Strain <= y.Last);
            chart.Line(shown, Ink.Blue, isDashed: deviations != 0);
        }

        var byIsRunOut = tests.ToLookup(test => test.IsRunOut, test => (test.Cycles, test.Strain));
        _charts.Add(chart.Dots(byIsRunOut[false], Ink.Orange).Dots(byIsRunOut[true], Ink.Orange, isHollow: true));
    }

    public string Svg() => Chart.Sheet(_charts, columns: 2, hasPaper: true);
}
