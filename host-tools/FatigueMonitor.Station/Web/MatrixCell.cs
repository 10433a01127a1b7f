using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Station.Web;

/// <summary>
/// A cell of the cycle matrix, in absolute principal strain. The outermost cells also hold everything beyond them.
/// </summary>
internal sealed record MatrixCell(
    int Point,
    double RangeFrom,
    double RangeTo,
    double Mean,
    double Cycles,
    double HullDamage
)
{
    /// <summary>Gives null if a point's detail is missing or malformed.</summary>
    public static List<MatrixCell>? Of(IReadOnlyList<PointDetail?> points) =>
        points.Contains(null) ? null : [.. points.SelectMany((point, index) => Of(index + 1, point!.Matrix))];

    private static IEnumerable<MatrixCell> Of(int point, CountedMatrix matrix) =>
        from cell in matrix.Filled()
        let rangeFrom = cell.Row * matrix.RangeBin
        let rangeTo = (cell.Row + 1) * matrix.RangeBin
        select new MatrixCell(point, rangeFrom, rangeTo, matrix.Mean(cell.Column), cell.Cycles, cell.HullDamage);
}
