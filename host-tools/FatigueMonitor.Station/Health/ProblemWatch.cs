using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Notices;

namespace FatigueMonitor.Station.Health;

/// <summary>Logs the station's problems as they come and go, and sends notices of those that last.</summary>
internal sealed class ProblemWatch(RunningStation station, IReadOnlyList<Courier> couriers, Action<string> warn)
{
    private static readonly TimeSpan BeforeNotice = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, (long Since, Alarm? Alarm)> _known = [];

    public void Check()
    {
        var time = station.Options.Time;
        var problems = station.Problems().ToList();
        foreach (var problem in problems)
        {
            if (_known.TryAdd(problem.Key, (time.GetTimestamp(), null)))
                warn(problem.Text);
            if (_known[problem.Key] is (var since, null) && time.GetElapsedTime(since) >= BeforeNotice)
                _known[problem.Key] = (since, Raise(problem));
        }

        foreach (string key in _known.Keys.Except(problems.Select(problem => problem.Key)).ToList())
        {
            warn($"The problem with the {key} is over.");
            if (_known[key].Alarm is { } alarm)
                Post(key, NoticeBody.Cleared, alarm with { ClearedAt = time.GetUtcNow() });
            _known.Remove(key);
        }
    }

    private Alarm Raise(Problem problem)
    {
        string id = Guid.CreateVersion7().ToString("N");
        var alarm = new Alarm(
            id,
            Notice.OfStation,
            AlarmKind.Station,
            problem.Text,
            station.Options.Time.GetUtcNow(),
            null,
            null
        );
        Post(problem.Key, NoticeBody.Raised, alarm);
        return alarm;
    }

    /// <summary>To every target but the one that it is about.</summary>
    private void Post(string key, string change, Alarm alarm)
    {
        var notice = Notice.Of(new NoticeBody(change, alarm) { Link = $"{station.PublicUrl}/" }, station.Now);
        foreach (var courier in couriers.Where(courier => courier.Name != key))
            courier.Post(notice);
    }
}
