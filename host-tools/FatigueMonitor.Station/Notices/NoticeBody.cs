using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Parts;

namespace FatigueMonitor.Station.Notices;

/// <summary>What a notice says. One that an earlier version queued has only the event and the alarm.</summary>
internal sealed record NoticeBody(string Event, Alarm Alarm)
{
    public const string Raised = "raised";
    public const string Acknowledged = "acknowledged";
    public const string Cleared = "cleared";

    public Part? Part { get; init; }

    public NoticeFigures? Figures { get; init; }

    /// <summary>To the device's page, or the fleet's.</summary>
    public string? Link { get; init; }

    public string Summary =>
        $"{Part?.Label(Alarm.Device) ?? Alarm.Device}: {Alarm.Kind.Word()} alarm {Event}. {Alarm.Message}";
}
