namespace FatigueMonitor.Analysis.Results;

/// <summary>CSV whose rows each belong to a point.</summary>
internal static class PointTable
{
    /// <summary>Where the points have names, those are a last column.</summary>
    /// <param name="header">Without that column.</param>
    /// <param name="rows">With their point's number from 1.</param>
    /// <param name="report">Has the names.</param>
    public static IEnumerable<string> Lines(string header, IEnumerable<(int Point, string Cells)> rows, Report report)
    {
        bool hasNames = report.Points.Any(point => point.Name is not null);
        string Name(int point) => hasNames ? $",{Text(report.Points.ElementAtOrDefault(point - 1)?.Name ?? "")}" : "";
        return rows.Select(row => row.Cells + Name(row.Point)).Prepend(hasNames ? $"{header},name" : header);
    }

    /// <summary>An apostrophe keeps a spreadsheet from running outside text as a formula.</summary>
    public static string Text(string text)
    {
        bool isPlain = text.Length == 0 || (char.IsLetterOrDigit(text[0]) && text.All(IsPlain));
        return isPlain ? text : $"\"'{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private static bool IsPlain(char letter) => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_' or '.';
}
