using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;

namespace FatigueMonitor.Recordings.Export;

/// <summary>The strains around each event as CSV, a row for each frame.</summary>
public static class EventsCsv
{
    private const string Header = "point,event,seconds,microstrain1,microstrain2,microstrain3";

    /// <summary>Points and events are numbered from 1, the most damaging event first.</summary>
    public static void Write(string path, Report report)
    {
        var rows =
            from point in report.Points.Index()
            from loop in point.Item.Detail!.Events.Index()
            from row in Rows(loop.Item)
            select (point.Index + 1, $"{point.Index + 1},{loop.Index + 1},{row}");
        CsvFile.Write(path, "The events", PointTable.Lines(Header, rows, report));
    }

    private static IEnumerable<string> Rows(LoopEvent loop)
    {
        var trace = loop.Strains!;
        foreach (var (frame, fromPeak) in trace.Seconds.Index())
        {
            var readings = Enumerable
                .Range(0, Engine.Gauges)
                .Select(gauge => trace.Microstrain.ElementAtOrDefault(gauge)?[frame]);
            yield return string.Join(',', readings.Prepend(Math.Round(loop.Seconds + fromPeak, 6)));
        }
    }
}
