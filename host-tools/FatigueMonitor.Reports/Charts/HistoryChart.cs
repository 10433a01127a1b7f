using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Charts;

/// <summary>The share of the limit used over time, and under it what each hour or day has added.</summary>
public sealed class HistoryChart
{
    private const double ShortestSpanSeconds = 10;

    /// <summary>Any more would squeeze the past into a line.</summary>
    private const double MostSpansAhead = 3;

    private const int MostMarksOfAKind = 30;

    private static readonly (MarkKind Kind, string Sign, Ink Ink, string Name)[] Signs =
    [
        (MarkKind.Event, "◆", Ink.Orange, "a damaging loop"),
        (MarkKind.Alarm, "▲", Ink.Red, "an alarm"),
        (MarkKind.Change, "■", Ink.Grey, "a change of setup or ledger"),
    ];

    private readonly Timeline _timeline;
    private readonly HistoryView _view;
    private readonly Calendar _calendar;
    private readonly double _from;
    private readonly double _to;

    private HistoryChart(Timeline timeline, HistoryView view)
    {
        (_timeline, _view, _calendar) = (timeline, view, new Calendar(view.Offset));
        double known = Math.Max(ShortestSpanSeconds, Last.At - First.At);
        double span = Math.Max(ShortestSpanSeconds, view.SpanSeconds ?? known);
        double end = Math.Min(Last.At, Math.Max(view.End ?? Last.At, First.At + span));
        double ahead = view.ShowsLife ? Math.Clamp(timeline.RunsOutAt - Last.At ?? 0, 0, MostSpansAhead * known) : 0;
        (_from, _to) = (end - span, end + ahead + (ahead > 0 ? 0.02 * (span + ahead) : 0));
    }

    private Timeline.Entry First => _timeline.Entries[0];

    private Timeline.Entry Last => _timeline.Entries[^1];

    public static HistoryPicture Of(Timeline timeline, HistoryView view) => new HistoryChart(timeline, view).Draw();

    private HistoryPicture Draw()
    {
        var (unit, spans) = _calendar.Bars(_from, Math.Min(_to, Last.At), most: Math.Clamp(_view.Width / 5, 60, 200));
        var bars = spans.ConvertAll(span => (span.From, span.To, Sum: _timeline.Between(span.From, span.To)));
        var time = _calendar.Axis(_from, _to, mostTicks: Math.Max(3, _view.Width / 110));
        var used = UsedAxis();
        var added = Axis.Linear($"% each {unit}", 0, 100 * bars.Max(bar => bar.Sum.Added), steps: 3);
        var frame = new Frame(_view.Width, 250) { Left = Math.Max(Chart.MarginOf(used), Chart.MarginOf(added)) };

        var bareTime = time with { Ticks = [.. time.Ticks.Select(tick => (tick.Value, ""))] };
        string title =
            $"Damage over time, on an axis from {used.Ticks[0].Label} to {used.Ticks[^1].Label} % of the limit";
        var upper = new Chart(title, bareTime, used, frame with { Top = 38, Bottom = 12 });
        var lower = new Chart($"Damage each {unit}", time, added, frame with { Height = 130, Bottom = 22 });
        foreach (var (from, to, sum) in bars)
        {
            double gap = 0.08 * (to - from);
            string tip = $"From {_calendar.Text(from)}: {Figures.Percent(sum.Added)}, to {Figures.Percent(sum.Used)}";
            lower
                .Box((from + gap, 0), (to - gap, 100 * sum.Added), Ink.Blue)
                .Box((from, 0), (to, added.High), Ink.Blue, 0, tip);
            if (sum.Off > 0.02 * (to - from))
            {
                upper.Box(
                    (from, used.Low),
                    (to, used.High),
                    Ink.Grey,
                    0.08 + (0.2 * sum.Off / (to - from)),
                    $"Off for {Figures.Duration(sum.Off)}"
                );
            }
        }

        string[] legend =
        [
            .. DrawMarks(upper),
            .. bars.Exists(bar => bar.Sum.Off > 0.02 * (bar.To - bar.From))
                ? ["grey: switched off"]
                : Array.Empty<string>(),
            .. DrawLines(upper),
            $"times in {_calendar.Zone}",
        ];
        int[] pixels = [frame.Left, frame.Left + upper.PlotWidth];
        string svg = Chart.Sheet([upper, lower], columns: 1);
        return new(
            svg,
            $"{string.Join("; ", legend)}.",
            [_from, _to],
            [First.At, Last.At],
            pixels,
            _timeline.RunningShare
        );
    }

    /// <summary>An hour of an old part would be a flat line on an axis from zero.</summary>
    private Axis UsedAxis()
    {
        double[] shown = [.. Shown().Select(entry => 100 * entry.Used)];
        double least = _view.SpanSeconds is null ? 0 : shown.Min();
        return Axis.Linear("% of the limit", least, Math.Max(shown.Max(), _view.ShowsLife ? 100 : 0), steps: 7);
    }

    /// <summary>The entries in view, with one at each of its edges.</summary>
    private List<Timeline.Entry> Shown()
    {
        Timeline.Entry AtEdge(double at) => _timeline.At(Math.Clamp(at, First.At, Last.At));
        return [AtEdge(_from), .. _timeline.Entries.Where(entry => entry.At > _from && entry.At < _to), AtEdge(_to)];
    }

    private List<string> DrawLines(Chart chart)
    {
        var legend = new List<string>();
        void Level(double percent, string name, Ink ink, string anchor, double below)
        {
            if (percent > 0 && percent >= chart.Y.Low && percent <= chart.Y.High)
            {
                chart
                    .Line([(_from, percent), (_to, percent)], ink, width: 1.5)
                    .Text((anchor == "end" ? _to : _from, percent), name, ink, anchor, below);
            }
        }

        Level(100, "limit", Ink.Red, "start", below: 14);
        Level(100 * _timeline.Prior, "prior damage", Ink.Grey, "end", below: 14);

        // The first and the last entry of each two pixels keep every step.
        foreach (var series in Shown().GroupBy(entry => entry.Series))
        {
            var columns = series.GroupBy(entry => (int)(chart.X.Place(entry.At) * chart.PlotWidth / 2));
            var kept = columns.SelectMany(column => new[] { column.First(), column.Last() }.Distinct());
            chart.Line(kept.Select(entry => (entry.At, 100 * entry.Used)), Ink.Blue, width: 3);
        }

        if (_to >= Last.At)
            chart.Dots([(Last.At, 100 * Last.Used)], Ink.Blue);
        if (_to > Last.At && _timeline.RunsOutAt is { } end)
        {
            double until = Math.Min(end, _to);
            double reached = double.Lerp(Last.Used, 1, (until - Last.At) / (end - Last.At));
            chart.Line([(Last.At, 100 * Last.Used), (until, 100 * reached)], Ink.Blue, isDashed: true, width: 2);
            legend.Add(
                "dashed: on to the limit on "
                    + $"{_calendar.Text(end, end - Last.At < RateWindows.Week ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd")}"
            );
        }

        return legend;
    }

    private List<string> DrawMarks(Chart chart)
    {
        var shown = _timeline.Marks.Where(mark => mark.At >= _from && mark.At <= _to).ToLookup(mark => mark.Kind);
        foreach (var (row, (kind, sign, ink, _)) in Signs.Index())
        {
            foreach (var mark in shown[kind].Take(MostMarksOfAKind))
                chart.Mark(mark.At, sign, ink, $"{_calendar.Text(mark.At)}: {mark.Text}", row);
        }

        return [.. Signs.Where(one => shown.Contains(one.Kind)).Select(one => $"{one.Sign} {one.Name}")];
    }
}
