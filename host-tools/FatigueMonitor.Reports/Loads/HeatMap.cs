using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Loads;

/// <summary>The cycle matrix, cut down to the cells that have cycles, and stretched to fill its space.</summary>
internal static class HeatMap
{
    /// <summary>Null if no cycle has been counted.</summary>
    public static Picture? Of(DamageSources sources, PointReport point, CountedMatrix matrix, Frame frame, bool byCount)
    {
        var cells = sources.Cells;
        if (cells.Count == 0)
            return null;

        var (ranges, means) = (Ranges(matrix, cells), Means(matrix, cells, frame.Width));
        frame = frame with { Left = Chart.MarginOf(ranges) };
        var chart = new Chart(byCount ? "Cycles by range and mean" : "Damage by range and mean", means, ranges, frame);
        bool hasRoom =
            chart.PlotWidth / (means.High - means.Low) >= 44
            && (frame.Height - frame.Top - frame.Bottom) / (ranges.High - ranges.Low) >= 12;

        // Counts differ by decades.
        double Weight(DamageSources.Cell cell) => byCount ? Math.Log(1 + cell.Cycles) : Math.Sqrt(cell.Share);
        double heaviest = Math.Max(double.Epsilon, cells.Max(Weight));
        foreach (var cell in cells)
        {
            string share = cell.Share < 0.001 ? "< 0.1 %" : $"{100 * cell.Share:0.#} %";
            string tip = $"{Figures.Life(cell.Cycles)} cycles, {share} of the damage";
            double opacity = 0.07 + (0.63 * Weight(cell) / heaviest);
            chart.Box(
                (cell.Column, cell.Row),
                (cell.Column + 1, cell.Row + 1),
                byCount ? Ink.Blue : Ink.Orange,
                opacity,
                tip
            );
            if (hasRoom && (byCount || cell.Share >= 0.001 || cells.Count <= 12))
            {
                chart.Text(
                    (cell.Column + 0.5, cell.Row + 0.5),
                    byCount ? Count(cell.Cycles) : share,
                    Ink.Text,
                    tip: tip
                );
            }
        }

        return new Picture(
            Chart.Sheet([chart], columns: 1),
            byCount ? "The stronger a cell, the more cycles it has." : Caption(sources, point)
        );
    }

    private static string Count(double cycles) => cycles < 1e4 ? Figures.Life(cycles) : $"{cycles:0.#e0}";

    private static string Caption(DamageSources sources, PointReport point) =>
        sources.Model != point.Model ? $"Shares of the hull damage, since the {point.Model} figure is not kept by cell."
        : sources.Model == Model.Sn
            ? "Shares of the governing damage, estimated for each cell from the stress spectrum."
        : "Shares of the governing damage.";

    private static Axis Ranges(CountedMatrix matrix, IReadOnlyList<DamageSources.Cell> cells)
    {
        (int first, int end) = (cells.Min(cell => cell.Row), cells.Max(cell => cell.Row) + 1);
        string Label(int edge) => edge == matrix.Rows ? "more" : $"{1e6 * edge * matrix.RangeBin:N0}";
        return Edges("principal strain range, µε", first, end, mostTicks: 10, Label);
    }

    private static Axis Means(CountedMatrix matrix, IReadOnlyList<DamageSources.Cell> cells, int width)
    {
        (int first, int end) = (cells.Min(cell => cell.Column), cells.Max(cell => cell.Column) + 1);
        string Label(int edge) =>
            edge == 0 ? "less"
            : edge == matrix.Columns ? "more"
            : $"{1e6 * (matrix.Mean(edge) - (matrix.MeanBin / 2)):N0}";
        return Edges("mean, µε", first, end, mostTicks: (width - 80) / 50, Label);
    }

    private static Axis Edges(string title, int first, int end, int mostTicks, Func<int, string> label)
    {
        int every = (int)Math.Ceiling((end - first) / (double)mostTicks);
        var edges = Enumerable
            .Range(first, end - first + 1)
            .Select(edge => ((double)edge, (edge - first) % every == 0 ? label(edge) : ""));
        return new Axis(title, first, end, [.. edges]);
    }
}
