using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Live.Counting;
using FatigueMonitor.Live.Sources;

namespace FatigueMonitor.Live.Reporting;

/// <summary>Tells the listener of each trouble once, when it begins, with what a report has no room for.</summary>
internal sealed class LiveRemarks(Job job, FlowWatch flow, ILiveListener listener)
{
    private const double FarFaster = 50;

    private readonly HashSet<string> _current = [];

    public void Begin(IEnumerable<LivePoint> points)
    {
        foreach (string assumption in points.SelectMany(point => point.Point.Material.Assumptions()).Distinct())
            listener.Warn(assumption);
    }

    public void Check(SourceState source, IEnumerable<Outlet> outlets)
    {
        Say("stall", flow.IsStalled(source), () => Stalled(source));
        Say("rate", flow.Contradicts(source), () => OtherRate(source));
        Say(
            "time",
            source is { IsRateAssumed: false, IsPlayed: false } && flow.ArrivalRate > FarFaster * source.Rate,
            () => Outrun(source)
        );
        foreach (var outlet in outlets)
        {
            Say(outlet.Name, outlet.Failure is not null, () =>
                $"{outlet.Name} cannot be reached: {outlet.Failure}. Counting goes on."
            );
        }

        if (flow.ArrivalRate is null || !_current.Add("speed"))
            return;

        foreach (
            string caution in job.EachPoint().SelectMany(point => point.Shaft?.Cautions(source.Rate) ?? []).Distinct()
        )
        {
            listener.Warn(caution);
        }
    }

    private void Say(string subject, bool applies, Func<string> message)
    {
        if (!applies)
            _current.Remove(subject);
        else if (_current.Add(subject))
            listener.Warn(message());
    }

    private string Stalled(SourceState source)
    {
        const string Flush =
            "If the program that writes them holds them back, have it flush each row. "
            + "If they are just slow, give --rate.";
        string since = flow.HasBegun ? $"for {flow.QuietSeconds:0} s" : "yet";
        return $"No row has come {since}. {source.Obstacle ?? Flush}";
    }

    private string Outrun(SourceState source) =>
        $"Rows are coming at {flow.ArrivalRate:0.##} a second, but are taken to be {source.Rate:G4} a second. "
        + "Unless they are old ones, their time is not in seconds and the remaining life is far too long: give --rate.";

    private string OtherRate(SourceState source) =>
        $"Rows are coming at about {flow.ArrivalRate:0.##} a second, "
        + $"but nothing gives their rate, so {source.Rate} is assumed. "
        + "Every time and the remaining life are wrong by as much: give --rate.";
}
