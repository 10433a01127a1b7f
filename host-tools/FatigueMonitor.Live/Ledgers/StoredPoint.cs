using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Counting;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Core.State;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Live.Counting;

namespace FatigueMonitor.Live.Ledgers;

/// <summary>One point of a stored ledger.</summary>
/// <param name="Name">From the job.</param>
/// <param name="Words">Of the profile that it was counted with.</param>
/// <param name="Settings">Its model, limit and prior damage, in the order of a setup's.</param>
/// <param name="State">Its engine, as that saves itself.</param>
/// <param name="Faults">Of its gauges, so far.</param>
/// <param name="Moments">The seconds of each turning point that is, or may become, an event's peak.</param>
internal sealed record StoredPoint(
    string? Name,
    int[] Words,
    int[] Settings,
    byte[] State,
    long Faults,
    IReadOnlyDictionary<long, double> Moments
)
{
    private static readonly Setting[] Judging = [Setting.Model, Setting.DamageLimitPpm, Setting.PriorDamagePpm];

    public static StoredPoint Of(LivePoint point, TimedCounter counter, long faults)
    {
        byte[] state = new byte[Engine.LongestState];
        int length = counter.Counter.Flushed().Save(state);
        return new StoredPoint(
            point.Name,
            point.Setup.Profile!.Words,
            SettingsOf(point),
            state[..length],
            faults,
            counter.Moments()
        );
    }

    public PointSettings Bins() =>
        new()
        {
            RangeBin = Words[ProfileLayout.RangeBin] / (double)FixedPoint.CountsPerMicrostrain,
            MeanBin = Words[ProfileLayout.MeanBin] / (double)FixedPoint.CountsPerMicrostrain,
        };

    public bool IsSetUpAs(LivePoint point) =>
        Words.SequenceEqual(point.Setup.Profile!.Words) && Settings.SequenceEqual(SettingsOf(point));

    /// <summary>Why its totals will be in doubt once they go on under the point's setup.</summary>
    public IEnumerable<Warning> DoubtsUnder(LivePoint point)
    {
        if (!point.Setup.Profile!.AssessesLike(new Profile(Words)))
            yield return Warning.EarlierSetup;
    }

    /// <summary>Under another setup, the open ranges become half cycles for good, as on a board.</summary>
    public TimedCounter Resume(LivePoint point)
    {
        var stored = Engine.Restore(new Profile(Words), State, State.Length);
        if (IsSetUpAs(point))
            return new TimedCounter(new DamageCounter(point.Point, stored), Moments);

        var engine = DamageCounter.For(point.Point, point.Verdict).Flushed();
        if (
            engine.Profile[ProfileLayout.RangeBin] != Words[ProfileLayout.RangeBin]
            || engine.Profile[ProfileLayout.MeanBin] != Words[ProfileLayout.MeanBin]
        )
        {
            throw OtherBins();
        }

        EngineState.Carry(stored, engine);
        return new TimedCounter(new DamageCounter(point.Point, engine), Moments);
    }

    private static int[] SettingsOf(LivePoint point) => Array.ConvertAll(Judging, setting => point.Setup[setting]);

    private static InputException OtherBins() =>
        new(
            "The stored ledger's matrix has other bins. "
                + "Leave rangeBin and meanBin out of the job, or use another --state folder."
        );
}
