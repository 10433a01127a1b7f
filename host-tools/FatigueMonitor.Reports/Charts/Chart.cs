using System.Net;
using System.Text;

namespace FatigueMonitor.Reports.Charts;

/// <summary>
/// A chart as SVG. It needs no fonts or native libraries on the computer that draws it, and prints sharply.
/// </summary>
internal sealed class Chart
{
    private const int LetterWidth = 7;

    private readonly StringBuilder _body = new();
    private readonly string _title;

    /// <param name="title">Drawn above it, unless the frame is bare.</param>
    /// <param name="x">Across.</param>
    /// <param name="y">Up.</param>
    /// <param name="frame">By default a square, with a title.</param>
    public Chart(string title, Axis x, Axis y, Frame? frame = null)
    {
        (_title, X, Y) = (title, x, y);
        Frame = frame
            ?? new Frame(380, 370)
            {
                Top = 28,
                Left = 64,
                Right = 20,
                Bottom = 46,
                HasTitle = true,
            };
        if (Frame.HasTitle)
            Label(Frame.Left + (PlotWidth / 2), 17, title, "middle", Ink.Text, " font-weight=\"bold\"");

        foreach (var (value, label) in x.Ticks)
        {
            Line([(value, y.First), (value, y.Last)], Ink.Grid)
                .Label(Across(value), Floor + 16, label, "middle", Ink.Text);
        }

        foreach (var (value, label) in y.Ticks)
        {
            Line([(x.First, value), (x.Last, value)], Ink.Grid)
                .Label(Frame.Left - 5, Down(value) + 4, label, "end", Ink.Text);
        }

        Label(Frame.Left + (PlotWidth / 2), Floor + 34, x.Title, "middle", Ink.Grey);
        Label(
            -(Frame.Top + Floor) / 2.0,
            Math.Max(12, Frame.Left - MarginOf(y) + 10),
            y.Title,
            "middle",
            Ink.Grey,
            " transform=\"rotate(-90)\""
        );
    }

    public Axis X { get; }

    public Axis Y { get; }

    public Frame Frame { get; }

    public int PlotWidth => Frame.Width - Frame.Left - Frame.Right;

    private int Floor => Frame.Height - Frame.Bottom;

    /// <summary>The left margin that an axis's labels and title need.</summary>
    public static int MarginOf(Axis y) =>
        (y.Title == "" ? 10 : 24) + (LetterWidth * y.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max());

    /// <summary>Several charts in rows, as one picture. As a file of its own, it needs paper behind it.</summary>
    public static string Sheet(IReadOnlyList<Chart> charts, int columns, bool hasPaper = false)
    {
        var placed = new StringBuilder();
        (int width, int height) = (0, 0);
        foreach (var row in charts.Chunk(columns))
        {
            int left = 0;
            foreach (var chart in row)
            {
                placed.Append(null, $"<g transform=\"translate({left} {height})\">{chart._body}</g>\n");
                left += chart.Frame.Width;
            }

            (width, height) = (Math.Max(width, left), height + row.Max(chart => chart.Frame.Height));
        }

        string paper = hasPaper ? $"<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>" : "";
        string name = Escaped(string.Join(". ", charts.Select(chart => chart._title)));
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{name}\" "
            + $"viewBox=\"0 0 {width} {height}\" width=\"{width}\" font-family=\"sans-serif\" font-size=\"12\">"
            + $"{paper}{placed}</svg>\n";
    }

    public Chart Line(IEnumerable<(double X, double Y)> points, Ink ink, bool isDashed = false, double width = 1)
    {
        string path = string.Join(' ', points.Select(point => $"{Across(point.X):0.#},{Down(point.Y):0.#}"));
        string stroke =
            $"stroke=\"currentColor\" stroke-width=\"{width}\"{(isDashed ? " stroke-dasharray=\"5 4\"" : "")}";
        _body.Append(null, $"<polyline points=\"{path}\" {ink} fill=\"none\" stroke-linejoin=\"round\" {stroke}/>");
        return this;
    }

    public Chart Dots(IEnumerable<(double X, double Y)> points, Ink ink, bool isHollow = false)
    {
        string look = $"r=\"2.6\" {ink} stroke=\"currentColor\" fill=\"{(isHollow ? "none" : "currentColor")}\"";
        foreach (var (x, y) in points)
            _body.Append(null, $"<circle cx=\"{Across(x):0.#}\" cy=\"{Down(y):0.#}\" {look} opacity=\".75\"/>");
        return this;
    }

    /// <summary>Between two corners. Its tip shows under the pointer.</summary>
    public Chart Box(
        (double X, double Y) from,
        (double X, double Y) to,
        Ink ink,
        double opacity = 1,
        string? tip = null
    )
    {
        (double left, double top) = (Across(from.X), Down(to.Y));
        (double width, double height) = (Across(to.X) - left, Down(from.Y) - top);
        if (width <= 0 || height <= 0)
            return this;

        string place = $"x=\"{left:0.#}\" y=\"{top:0.#}\" width=\"{Math.Max(0.5, width):0.#}\" height=\"{height:0.#}\"";
        _body.Append(null, $"<rect {place} {ink} fill=\"currentColor\" opacity=\"{opacity:0.##}\">{Tip(tip)}</rect>");
        return this;
    }

    /// <summary>So many pixels below a place.</summary>
    public Chart Text(
        (double X, double Y) at,
        string text,
        Ink ink,
        string anchor = "middle",
        double below = 4,
        string? tip = null
    )
    {
        double aside = anchor switch
        {
            "start" => 4,
            "end" => -4,
            _ => 0,
        };
        Label(Across(at.X) + aside, Down(at.Y) + below, text, anchor, ink, tip: tip);
        return this;
    }

    /// <summary>A moment, with its sign above the plot.</summary>
    public Chart Mark(double x, string sign, Ink ink, string tip, int row = 0) =>
        Line([(x, Y.First), (x, Y.Last)], ink, width: 0.5)
            .Text((x, Y.Last), sign, ink, below: -3 - (12 * row), tip: tip);

    private static string Escaped(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private static string Tip(string? tip) => tip is null ? "" : $"<title>{Escaped(tip)}</title>";

    private double Across(double value) => Frame.Left + (PlotWidth * X.Place(value));

    private double Down(double value) => Floor - ((Floor - Frame.Top) * Y.Place(value));

    private void Label(double x, double y, string text, string anchor, Ink ink, string more = "", string? tip = null)
    {
        string place = $"x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\"";
        if (text != "")
            _body.Append(null, $"<text {place} {ink} fill=\"currentColor\"{more}>{Escaped(text)}{Tip(tip)}</text>");
    }
}
