using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Reports.Html;

/// <summary>One printable HTML file that needs nothing else. All text that goes in is escaped.</summary>
internal sealed partial class ReportPage(string title)
{
    /// <summary>Of a picture, in pixels. It fits both A4 and Letter.</summary>
    public const int Width = 680;

    private const string Limits =
        "These are estimates of the life to the start of a crack, with no allowance for scatter "
        + "beyond that in a design curve. FatigueMonitor is not a certified safety device.";

    private static readonly string[] Signers = ["Prepared by", "Checked by"];

    private readonly StringBuilder _body = new();

    /// <summary>On a new page.</summary>
    public void Part(string name) => _body.AppendLine(Element("h1", name, "part"));

    public void Heading(string text) => _body.AppendLine(Element("h2", text));

    public void Paragraph(string text) => _body.AppendLine(Element("p", text));

    /// <summary>The first page's answer.</summary>
    public void Verdict(string text, bool isBad) =>
        _body.AppendLine(Element("p", text, isBad ? "verdict bad" : "verdict"));

    public void Warnings(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Distinct())
            _body.AppendLine(Element("p", warning, "warning"));
    }

    /// <summary>Each row's first cell is its heading. A short cell is never broken.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows, string? look = null)
    {
        static string Cell(string text, int column) =>
            Element(column == 0 ? "th" : "td", text, text.Length <= 22 ? "whole" : null);

        string head = header is []
            ? ""
            : $"<thead><tr>{string.Concat(header.Select(text => Element("th", text)))}</tr></thead>";
        string body = string.Concat(rows.Select(row => $"<tr>{string.Concat(row.Select(Cell))}</tr>"));
        _body.AppendLine(null, $"<table{ClassOf(look)}>{head}{body}</table>");
    }

    public void Charts(IReadOnlyList<Chart> charts, int columns = 2, string caption = "") =>
        Picture(new Picture(Chart.Sheet(charts, columns), caption));

    public void Picture(Picture picture) =>
        _body.AppendLine(null, $"<figure>{picture.Svg}{Element("figcaption", picture.Caption)}</figure>");

    /// <summary>Ends the first page.</summary>
    public void Signatures()
    {
        var version = typeof(ReportPage).Assembly.GetName().Version!;
        Table(["", "Name", "Date", "Signature"], Signers.Select(role => new[] { role, "", "", "" }), "signatures");
        _body.AppendLine(
            Element(
                "p",
                $"{Limits} Written by version {version.ToString(3)} on {DateTime.UtcNow:yyyy-MM-dd}.",
                "limits"
            )
        );
    }

    public override string ToString()
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            {Element("title", title)}<style>{style.ReadToEnd()}</style></head>
            <body>{Element("h1", title)}
            {_body}</body></html>
            """;
    }

    private static string ClassOf(string? look) => look is null ? "" : $" class=\"{look}\"";

    private static string Element(string tag, string text, string? look = null) =>
        $"<{tag}{ClassOf(look)}>{Marked(tag, WebUtility.HtmlEncode(text))}</{tag}>";

    private static string Marked(string tag, string html) =>
        tag is "p" or "td" ? Unbreakable().Replace(html, "<span class=\"whole\">$0</span>") : html;

    /// <summary>A line would break at their hyphens.</summary>
    [GeneratedRegex(@"\d{4}-\d\d-\d\d|\d\.\d+e-\d+")]
    private static partial Regex Unbreakable();
}
