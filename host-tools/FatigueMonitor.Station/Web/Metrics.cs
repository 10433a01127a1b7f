using System.Text;
using System.Text.Json;
using FatigueMonitor.Links;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Web;

/// <summary>
/// Prometheus's text format. Labels hold only device ids and the station's own words, so none needs escaping.
/// </summary>
internal sealed class Metrics(List<DeviceRow> devices)
{
    private readonly StringBuilder _text = new();

    public static string Write(RunningStation station, Session session)
    {
        var metrics = new Metrics(DeviceTable.MostUrgent(session, "", int.MaxValue));
        metrics.AddStation(station, session);
        metrics.AddDevices(station);
        return metrics._text.ToString();
    }

    private static string Label(Outcome outcome) =>
        $"{{outcome=\"{JsonNamingPolicy.SnakeCaseLower.ConvertName(outcome.ToString())}\"}}";

    private void AddStation(RunningStation station, Session session)
    {
        var outcomes = Enum.GetValues<Outcome>().Select(outcome => (Label(outcome), (double?)station.Queue[outcome]));
        long dropped = station.Ports.Sum(port => port.Dropped);
        Add("messages_total", "Messages that this station took, by what became of them.", outcomes);
        Add("serial_dropped_total", "Serial lines that were corrupt, cut or too long.", dropped);
        Add("queued_messages", "Messages waiting for the database.", station.Queue.Waiting);
        Add("undelivered_notices", "Alarm notices waiting for MQTT, the webhook or e-mail.", Outbox.Count(session));
        Add("station_problems", "Problems of the station itself, as in /health.", station.Problems().Count());
        Add("devices", "Devices known.", DeviceTable.CountPlaces(session));
    }

    private void AddDevices(RunningStation station)
    {
        static double? Life(DeviceState device) => device.Forecasts().Min(forecast => forecast.RemainingSeconds);
        static Func<DeviceState, double?> Has(AlarmKind kind) => device => device.Alarms.ContainsKey(kind) ? 1 : 0;
        double? IsLive(DeviceState device) =>
            device.PresenceAt(station.Now, station.Options.Alarms) == Presence.Live ? 1 : 0;

        var alarms =
            from device in devices
            from kind in device.State.Alarms.Keys
            select ($"{{device=\"{device.Id}\",kind=\"{kind.Word()}\"}}", (double?)1);
        var coverages = devices.Select(device => ($"{{device=\"{device.Id}\"}}", (double?)device.Report().Coverage));

        Add("device_live", "1 while reports are arriving.", IsLive);
        Add("damage_ratio", "The driving damage over its limit.", device => device.Used);
        Add("remaining_life_seconds", "Running time left at the long-run rate.", Life);
        Add("coverage_ratio", "The share of the running time that was observed.", coverages);
        Add("tripped", "1 while it is tripped.", Has(AlarmKind.Tripped));
        Add("storage_failing", "1 while it cannot store its ledger.", Has(AlarmKind.Storage));
        Add("unconfigured", "1 while it has no profile.", Has(AlarmKind.Unconfigured));
        Add("active_alarms", "Alarms raised and not cleared.", device => device.Alarms.Count);
        Add("alarm", "1 for each of those.", alarms);
    }

    private void Add(string name, string help, double value) => Add(name, help, [("", value)]);

    private void Add(string name, string help, Func<DeviceState, double?> value) =>
        Add(name, help, devices.Select(device => ($"{{device=\"{device.Id}\"}}", value(device.State))));

    private void Add(string name, string help, IEnumerable<(string Labels, double? Value)> samples)
    {
        string type = name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge";
        _text.Append(null, $"# HELP fatigue_{name} {help}\n# TYPE fatigue_{name} {type}\n");
        foreach (var (labels, value) in samples.Where(sample => sample.Value is not null))
            _text.Append(null, $"fatigue_{name}{labels} {value}\n");
    }
}
