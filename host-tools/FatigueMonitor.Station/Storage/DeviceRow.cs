using System.Text;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Station.Storage;

/// <summary>A device that has reported, as it is stored.</summary>
internal sealed record DeviceRow(string Id, DeviceState State, string ReportJson)
{
    public Report Report()
    {
        var message = (ReportMessage)MessageParser.Parse(Encoding.UTF8.GetBytes(ReportJson), Id, Topics.Report)!;
        return message.Report;
    }

    /// <summary>With the damage that the station carries for each point, as prior damage.</summary>
    public Report WholeReport(IReadOnlyList<DamageTrend> trends)
    {
        static PointReport Whole(PointReport point, double carried) =>
            point with
            {
                PriorDamage = point.PriorDamage + carried,
                Damage = point.Damage.ToDictionary(model => model.Key, model => model.Value + carried),
                ClosedDamage = point.ClosedDamage.ToDictionary(model => model.Key, model => model.Value + carried),
            };

        var report = Report();
        var points = report.Points.Select(
            (point, index) => Whole(point, trends.ElementAtOrDefault(index)?.Carried ?? 0)
        );
        return report with { Points = [.. points] };
    }

    public Report WholeReport() => WholeReport(State.Trends);
}
