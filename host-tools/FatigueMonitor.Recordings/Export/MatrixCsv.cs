using System.Globalization;
using System.Text.Json.Nodes;
using FatigueMonitor.Analysis;

namespace FatigueMonitor.Recordings.Export;

/// <summary>Range-mean matrices as CSV: a row for each cell that holds cycles, at the cell's centre, in absolute strain.</summary>
public static class MatrixCsv
{
    /// <param name="path">The file to write.</param>
    /// <param name="points">The "points" of an analysis. They are numbered from 1, so that every cell is a number.</param>
    public static void Write(string path, JsonArray points)
    {
        var lines = new List<string> { "point,range,mean,cycles,damage" };
        foreach (var (index, point) in points.Index())
        {
            var matrix = point!["matrix"]!;
            foreach (var cell in matrix["cells"]!.AsArray())
            {
                double range = ((double)cell![0]! + 0.5) * (double)matrix["rangeBin"]!, mean = ((int)cell[1]! - ((int)matrix["columns"]! / 2)) * (double)matrix["meanBin"]!;
                lines.Add(string.Create(CultureInfo.InvariantCulture, $"{index + 1},{range:G8},{mean:G8},{(double)cell[2]!},{(double)cell[3]!}"));
            }
        }

        try
        {
            File.WriteAllLines(path, lines);
        }
        catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The matrix cannot be written to '{path}'. Name a file in a folder that exists and that you may write to.", error);
        }
    }
}
