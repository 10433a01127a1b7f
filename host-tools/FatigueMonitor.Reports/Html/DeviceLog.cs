using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Html;

/// <summary>How well a device has watched its part: its gaps, its alarms and its changes of setup.</summary>
internal static class DeviceLog
{
    private const string OnlyTotals =
        "Only this ledger's totals were kept, so its coverage and its warnings are not known.";
    private const int MostListed = 15;

    private static readonly Calendar Utc = new(TimeSpan.Zero);

    public static string Period(DeviceRecord device)
    {
        var entries = device.History.Entries;
        string dates = $"{Text(entries[0].Time)} to {Text(entries[^1].Time)} UTC.";
        double earlier = entries[0].Seconds;
        string before =
            earlier > 120 ? $" The totals also hold {Figures.Duration(earlier)} of running before that." : "";
        return device.Report is { Frames: 0, Seconds: > 0 }
            ? $"{dates} {OnlyTotals}"
            : $"{dates} Of that time, "
                + $"{Figures.Percent(RunningShare(device) * device.Report.Coverage)} was observed.{before}";
    }

    public static IEnumerable<string> Warnings(DeviceRecord device)
    {
        if (RunningShare(device) is < 0.99 and var share)
        {
            yield return $"The device was switched off for {Figures.Percent(1 - share)} of the period, "
                + "and counted nothing then. "
                + "If the part was under load meanwhile, its damage is higher.";
        }

        var age = DateTimeOffset.UtcNow - device.History.Latest.Time;
        if (device.Run?.EndedAt is null && age > TimeSpan.FromHours(1))
            yield return $"Its last report is {Figures.Duration(age.TotalSeconds)} old. The damage may be higher now.";
    }

    public static void Add(ReportPage page, DeviceRecord device)
    {
        var report = device.Report;
        page.Heading("Gaps");
        page.Paragraph(
            $"In its ledger's {Figures.Duration(report.RunningSeconds())} "
                + $"of running it took {report.Frames:N0} frames, "
                + $"skipped {report.SkippedFrames:N0} and lost {report.LostFrames:N0}. "
                + $"Gauge faults: {report.Points.Sum(point => point.Faults):N0}."
        );
        var gaps = TimelineOf(device)
            ?.Gaps()
            .Select(gap => new[] { Figures.Duration(gap.Off), Utc.Text(gap.From), Utc.Text(gap.To) });
        AddList(page, ["switched off for", "between", "and"], [.. gaps ?? []], "It was never switched off.", "longest");

        page.Heading("Alarms");
        var alarms = device.Alarms.Select(alarm =>
            new[] { Text(alarm.RaisedAt), alarm.ClearedAt is { } end ? Text(end) : "active", alarm.Message }
        );
        AddList(page, ["raised", "cleared", "alarm"], [.. alarms], "None.", "latest");

        page.Heading("Changes of setup");
        var marks = TimelineOf(device)
            ?.Marks.Where(mark => mark.Kind == MarkKind.Change)
            .OrderByDescending(mark => mark.At);
        AddList(
            page,
            ["at", "change"],
            [.. marks?.Select(mark => new[] { Utc.Text(mark.At), mark.Text }) ?? []],
            "None that the station has seen.",
            "latest"
        );
    }

    private static string Text(DateTimeOffset time) => Utc.Text(Calendar.SecondsOf(time));

    private static Timeline? TimelineOf(DeviceRecord device) =>
        device.Report.Points.Count > 0 ? new Timeline(device, 0) : null;

    private static double RunningShare(DeviceRecord device) => TimelineOf(device)?.RunningShare ?? 1;

    private static void AddList(ReportPage page, string[] header, List<string[]> rows, string none, string order)
    {
        if (rows.Count == 0)
            page.Paragraph(none);
        else
            page.Table(header, rows.Take(MostListed));
        if (rows.Count > MostListed)
            page.Paragraph($"These are the {MostListed} {order} of {rows.Count:N0}.");
    }
}
