using System.Net;
using System.Text;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Reports.Html;

/// <summary>One printable HTML file that needs nothing else. All text that goes in is escaped.</summary>
internal sealed class ReportPage(string title)
{
    private readonly StringBuilder _body = new();
    private readonly HashSet<string> _warnings = [];

    /// <summary>Begins what is said of one point, which has its own warnings.</summary>
    public void Part(string name)
    {
        _warnings.Clear();
        _body.AppendLine(Element("h1", name));
    }

    public void Heading(string text) => _body.AppendLine(Element("h2", text));

    public void Paragraph(string text) => _body.AppendLine(Element("p", text));

    /// <summary>None is given twice on a page.</summary>
    public void Warnings(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Where(_warnings.Add))
            _body.AppendLine(null, $"<p class=\"warning\">{WebUtility.HtmlEncode(warning)}</p>");
    }

    /// <summary>Each row's first cell is its heading.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        string head = header is [] ? "" : Row(headings: header, cells: []);
        string body = string.Concat(rows.Select(row => Row(headings: row[..1], cells: row[1..])));
        _body.AppendLine(null, $"<table>{head}{body}</table>");
    }

    public void Charts(IReadOnlyList<Chart> charts) => _body.AppendLine(Chart.Sheet(charts, 2));

    public void Matrix(CountedMatrix matrix) => _body.AppendLine(new MatrixTable(matrix).ToString());

    public override string ToString()
    {
        var assembly = typeof(ReportPage).Assembly;
        using var style = new StreamReader(assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            {Element("title", title)}<style>{style.ReadToEnd()}</style></head>
            <body>{Element("h1", title)}
            {_body}<footer>These are estimates of the life to the start of a crack, with no allowance for scatter.
            FatigueMonitor is not a certified safety device.
            Written by version {assembly.GetName().Version!.ToString(3)} on {DateTime.UtcNow:yyyy-MM-dd}.</footer>
            </body></html>
            """;
    }

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string Row(string[] headings, string[] cells)
    {
        var elements = headings.Select(text => Element("th", text)).Concat(cells.Select(text => Element("td", text)));
        return $"<tr>{string.Concat(elements)}</tr>";
    }
}
