using FatigueMonitor.Reports.Text;
using FatigueMonitor.Station.Alarms;

namespace FatigueMonitor.Station.Notices;

/// <summary>A notice as people read it.</summary>
internal static class MailText
{
    public static string Subject(NoticeBody body)
    {
        string subject = body.Alarm.Kind == AlarmKind.Station ? "the station" : body.Part?.Name ?? body.Alarm.Device;
        return $"[FatigueMonitor] {subject}: {body.Alarm.Kind.Word()} alarm {body.Event}";
    }

    public static string Of(NoticeBody body)
    {
        string?[] lines =
        [
            body.Event == NoticeBody.Cleared ? $"This no longer holds: {body.Alarm.Message}" : body.Alarm.Message,
            "",
            body.Part is { } part ? $"Part: {part.Label(body.Alarm.Device)}" : null,
            .. body.Figures is { } figures ? Lines(figures) : [],
            $"Raised: {body.Alarm.RaisedAt.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC",
            body.Part?.Notes is { } notes ? $"Notes: {notes}" : null,
            "",
            body.Link,
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    private static IEnumerable<string> Lines(NoticeFigures figures)
    {
        string by = figures.Model is { } model ? $", by {model}" : "";
        yield return $"Used: {Figures.Percent(figures.Used)} of the limit{by}";
        if (figures.RemainingSeconds is not { } seconds)
            yield break;

        string date = figures.RunsOutAt is { } end ? $", until {end.UtcDateTime:yyyy-MM-dd}" : "";
        yield return $"Remaining life: {(seconds > 0 ? Figures.Duration(seconds) : "none")}{date}";
    }
}
