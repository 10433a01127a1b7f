using System.Text.Json;

namespace FatigueMonitor.Station.Web;

/// <summary>A cell of the cycle matrix, in absolute principal strain. The outermost cells also hold everything beyond them.</summary>
internal sealed record MatrixCell(int Point, double RangeFrom, double RangeTo, double Mean, double Cycles, double HullDamage)
{
    /// <summary>Gives null if the detail holds no well-formed matrix.</summary>
    public static List<MatrixCell>? Read(string detail)
    {
        try
        {
            return [.. JsonElement.Parse(detail).GetProperty("points").EnumerateArray().SelectMany((point, index) =>
            {
                var matrix = point.GetProperty("matrix");
                double range = matrix.GetProperty("rangeBin").GetDouble(), mean = matrix.GetProperty("meanBin").GetDouble();
                int middle = matrix.GetProperty("columns").GetInt32() / 2;
                return matrix.GetProperty("cells").EnumerateArray().Select(cell =>
                    new MatrixCell(index + 1, cell[0].GetInt32() * range, (cell[0].GetInt32() + 1) * range, (cell[1].GetInt32() - middle) * mean, cell[2].GetDouble(), cell[3].GetDouble()));
            })];
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException or IndexOutOfRangeException)
        {
            return null;
        }
    }
}
