namespace FatigueMonitor.Reports.Charts;

/// <summary>Predicted against observed life, with a chart for each model.</summary>
public static class ValidationPicture
{
    private static readonly double[] MarkedFactors = [1, 2, 3];

    public static string Svg(IEnumerable<IGrouping<string, (double Observed, double Predicted)>> livesByModel) =>
        Chart.Sheet([.. livesByModel.Select(Draw)], columns: 3, hasPaper: true);

    /// <summary>A life beyond the axes is drawn on their edge.</summary>
    private static Chart Draw(IGrouping<string, (double Observed, double Predicted)> lives)
    {
        var bands = lives.SelectMany(life => new[] { life.Observed / 3, life.Observed * 3 });
        var axis = Axis.Logarithmic("observed cycles", bands);
        var chart = new Chart(lives.Key, axis, axis with { Title = "predicted cycles" });
        var (first, last) = (axis.First, axis.Last);
        foreach (double factor in MarkedFactors)
        {
            chart.Line([(first, first * factor), (last / factor, last)], Ink.Grey, isDashed: factor > 1);
            chart.Line([(first * factor, first), (last, last / factor)], Ink.Grey, isDashed: factor > 1);
        }

        chart.Dots(lives.Where(life => life.Predicted <= 3 * life.Observed), Ink.Blue);
        return chart.Dots(lives.Where(life => life.Predicted > 3 * life.Observed), Ink.Orange, isHollow: true);
    }
}
