using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Recordings.Export;

/// <summary>
/// Range-mean matrices as CSV: a row for each cell that holds cycles, at the cell's centre, in absolute strain.
/// </summary>
public static class MatrixCsv
{
    /// <summary>The points are numbered from 1, so that every cell is a number.</summary>
    public static void Write(string path, Report report)
    {
        var rows = report.Points.SelectMany((point, index) => Rows(index + 1, point.Detail!.Matrix));
        CsvFile.Write(path, "The matrix", rows.Prepend("point,range,mean,cycles,damage"));
    }

    private static IEnumerable<string> Rows(int point, CountedMatrix matrix) =>
        from cell in matrix.Filled()
        let range = (cell.Row + 0.5) * matrix.RangeBin
        let mean = matrix.Mean(cell.Column)
        select FormattableString.Invariant($"{point},{range:G8},{mean:G8},{cell.Cycles},{cell.HullDamage}");
}
