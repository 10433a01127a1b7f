using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Html;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Charts;

/// <summary>The models' lives as bars, the governing one first.</summary>
internal static class LivesChart
{
    private const int RowHeight = 20;

    public static Chart Of(
        (Model Model, double Life) governing,
        IEnumerable<(Model Model, double Life)> others,
        string unit
    )
    {
        List<(Model Model, double Life)> lives = [governing, .. others.OrderBy(one => one.Life)];
        string Name(Model model) => model == governing.Model ? $"{model} (governs)" : model.Name;
        var rows = new Axis(
            "",
            0.4,
            lives.Count + 0.6,
            [.. lives.Select((one, index) => ((double)lives.Count - index, Name(one.Model)))]
        );
        var axis = Axis.Logarithmic($"life, {unit}", lives.SelectMany(one => new[] { one.Life / 2, one.Life }));
        var frame = new Frame(ReportPage.Width, 54 + (RowHeight * lives.Count))
        {
            Left = Chart.MarginOf(rows),
            Right = 76,
        };

        var chart = new Chart("Life by each model", axis, rows, frame);
        foreach (var (row, (model, life)) in rows.Ticks.Select(tick => tick.Value).Zip(lives))
        {
            bool governs = model == governing.Model;
            chart.Box((axis.First, row - 0.35), (life, row + 0.35), governs ? Ink.Blue : Ink.Grey, governs ? 1 : 0.4);
            chart.Text((life, row), Figures.Life(life), Ink.Text, "start");
        }

        return chart;
    }
}
