using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Recordings.Export;

/// <summary>
/// Range-mean matrices as CSV: a row for each cell that holds cycles, at the cell's centre, in absolute strain.
/// </summary>
public static class MatrixCsv
{
    /// <summary>The points are numbered from 1.</summary>
    public static void Write(string path, Report report)
    {
        var rows = report.Points.SelectMany((point, index) => Rows(index + 1, point.Detail!.Matrix));
        CsvFile.Write(path, "The matrix", PointTable.Lines("point,range,mean,cycles,damage", rows, report));
    }

    private static IEnumerable<(int Point, string Cells)> Rows(int point, CountedMatrix matrix) =>
        from cell in matrix.Filled()
        let range = (cell.Row + 0.5) * matrix.RangeBin
        let mean = matrix.Mean(cell.Column)
        select (point, FormattableString.Invariant($"{point},{range:G8},{mean:G8},{cell.Cycles},{cell.HullDamage}"));
}
