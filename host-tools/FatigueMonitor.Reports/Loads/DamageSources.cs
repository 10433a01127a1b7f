using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Loads;

/// <summary>
/// Which cycles have done a point's governing damage. A counter keeps sn damage by stress range and hull damage by
/// cell of the matrix. Both list the same cycles, so the one is carried over to the other by the cycles' rank in size.
/// </summary>
internal sealed class DamageSources
{
    public DamageSources(PointReport point, PointDetail detail)
    {
        Curve = StressCurve.Of(detail.Spectrum);
        var bins = (detail.Spectrum?.Bins ?? [])
            .Where(bin => bin is [> 0, _, > 0])
            .OrderByDescending(bin => bin[0])
            .ToList();
        var rows = detail
            .Matrix.Filled()
            .Where(cell => cell.Cycles > 0)
            .GroupBy(cell => cell.Row)
            .OrderByDescending(row => row.Key)
            .ToList();
        double[] inBins = [.. bins.Select(bin => bin[2])];
        double[] inRows = [.. rows.Select(row => row.Sum(cell => cell.Cycles))];
        double[] hullOfRows = [.. rows.Select(row => row.Sum(cell => cell.HullDamage))];

        bool isBySn = point.Model == Model.Sn && Curve is not null && bins.Count > 0;
        Model = isBySn ? Model.Sn : Model.Hull;
        double[] ofBins = isBySn
            ? [.. bins.Select(bin => CountedSpectrum.Damage(bin, Curve!.Life))]
            : ByRank(inRows, hullOfRows, inBins);
        double[] ofRows = isBySn ? ByRank(inBins, ofBins, inRows) : hullOfRows;
        double total = Math.Max(double.Epsilon, isBySn ? ofBins.Sum() : hullOfRows.Sum());

        // Within a row, only the mean differs.
        bool heedsMean = !isBySn || detail.Spectrum!.MeanCorrection != MeanCorrection.None;
        Bins = [.. bins.Zip(ofBins, (bin, damage) => new Bin(bin[0], bin[1], bin[2], damage / total))];
        Cells =
        [
            .. from row in rows.Index()
            from cell in row.Item
            let part = heedsMean && hullOfRows[row.Index] > 0
                ? cell.HullDamage / hullOfRows[row.Index]
                : cell.Cycles / inRows[row.Index]
            select new Cell(cell.Row, cell.Column, cell.Cycles, part * ofRows[row.Index] / total),
        ];

        double[] stressSums = ByRank(inBins, [.. bins.Select(bin => bin[0] * bin[2])], inRows);
        double scale = inRows.Sum() / Math.Max(double.Epsilon, inBins.Sum());
        HullLives =
        [
            .. rows.Select((_, row) => (inRows[row] / hullOfRows[row], scale * stressSums[row] / inRows[row])),
        ];
    }

    /// <summary>That the shares are of. Itoh's damage is kept by no class of cycle, so the hull's stands in.</summary>
    public Model Model { get; }

    public StressCurve? Curve { get; }

    /// <summary>The largest first.</summary>
    public IReadOnlyList<Bin> Bins { get; }

    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>For each row of the matrix, the life that its cycles had by the hull, and their mean range.</summary>
    public IReadOnlyList<(double Cycles, double RangeMPa)> HullLives { get; }

    /// <summary>
    /// The ranges that have done the middle four fifths of the damage, or null if none has been done.
    /// </summary>
    public string? Summary()
    {
        double above = 0;
        var main = Bins.Where(bin => (above += bin.Share) > 0.1 && above - bin.Share < 0.9).ToList();
        if (main.Count == 0)
            return null;

        double[] ends = [main[^1].RangeMPa - main[^1].Spread, main[0].RangeMPa + main[0].Spread];
        string ranges = $"{string.Join(" to ", ends.Select(end => $"{end:0}").Distinct())} MPa";
        string cycles = Figures.Percent(main.Sum(bin => bin.Cycles) / Bins.Sum(bin => bin.Cycles));
        return $"Ranges of {ranges} did {100 * main.Sum(bin => bin.Share):0} % of the damage, "
            + $"in {cycles} of the cycles.";
    }

    /// <summary>
    /// Shares amounts out among other classes of the same cycles. Both run from the largest cycles down.
    /// </summary>
    private static double[] ByRank(double[] cycles, double[] amounts, double[] otherCycles)
    {
        double scale = cycles.Sum() / otherCycles.Sum();
        double[] shared = new double[otherCycles.Length];
        (int other, double room) = (0, scale * otherCycles.FirstOrDefault());
        foreach (var (count, amount) in cycles.Zip(amounts).Where(_ => shared.Length > 0))
        {
            for (double left = count; left > 0; )
            {
                double taken = other == shared.Length - 1 ? left : Math.Min(left, room);
                shared[other] += amount * taken / count;
                (left, room) = (left - taken, room - taken);
                if (room <= 0 && other < shared.Length - 1)
                    room = scale * otherCycles[++other];
            }
        }

        return shared;
    }

    /// <summary>Its share is of the damage.</summary>
    public sealed record Bin(double RangeMPa, double Spread, double Cycles, double Share);

    public sealed record Cell(int Row, int Column, double Cycles, double Share);
}
