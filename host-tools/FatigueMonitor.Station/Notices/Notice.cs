using System.Text;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Storage;
using MQTTnet;

namespace FatigueMonitor.Station.Notices;

/// <summary>The news of one change to an alarm, with its <see cref="NoticeBody"/> as JSON.</summary>
internal sealed record Notice(string Id, string Device, string Body, long MadeAt)
{
    /// <summary>Stands for the device in the station's own notices. No device can have it as its id.</summary>
    public const string OfStation = "@station";

    public static Notice Of(NoticeBody body, long now) =>
        new($"{body.Alarm.Id}/{body.Event}", body.Alarm.Device, StoredJson.Write(body), now);

    public MqttApplicationMessage ToMessage() => Topics.Message(Device, Topics.Alarm, Encoding.UTF8.GetBytes(Body));
}
