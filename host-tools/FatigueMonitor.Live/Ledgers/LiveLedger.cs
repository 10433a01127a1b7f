using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Live.Counting;
using FatigueMonitor.Live.Sources;
using FatigueMonitor.Recordings.Timing;

namespace FatigueMonitor.Live.Ledgers;

/// <summary>A live device's totals and their history, kept in its state folder if it has one.</summary>
internal sealed class LiveLedger : IDisposable
{
    private const string Lost =
        "The stored ledger was corrupt and its damage is lost. "
        + "This ledger began again from zero under a new id, so the true damage is higher.";

    private const string Changed =
        "The job differs from the stored ledger's, and replaces it. "
        + "The damage so far is kept, and priced again if the design curve is new.";

    private readonly LedgerFolder? _folder;

    private readonly ILiveListener _listener;
    private readonly Bookshelf _bookmarks;

    private LiveLedger(Job job, LiveOptions options, LedgerFolder? folder, IFrameSource source, ILiveListener listener)
    {
        _folder = folder;

        _listener = listener;
        var stored = folder?.Load();
        Points = LivePoint.AllOf(options.Id, job, stored);
        Facts = stored is null ? Begin(options.LedgerId) : Continue(stored);
        Intake = new Intake(stored is null ? LiveCount.Of(Points) : Resume(stored));
        if (options.Rearms)
            Facts = Facts with { TripCause = null };

        _bookmarks = new Bookshelf(source, stored);
        Count.Position = _bookmarks.CountedBefore;

        // The new boot number must be stored before any report carries it.
        _folder?.Save(ToStored());
    }

    public List<LivePoint> Points { get; }

    public Intake Intake { get; }

    public LiveCount Count => Intake.Count;

    public LedgerFacts Facts { get; set; }

    public bool IsStorageFailing { get; private set; }

    public static LiveLedger Open(Job job, LiveOptions options, IFrameSource source, ILiveListener listener)
    {
        var folder = options.StateFolder is null ? null : new LedgerFolder(options.StateFolder);
        try
        {
            return new LiveLedger(job, options, folder, source, listener);
        }
        catch
        {
            folder?.Dispose();
            throw;
        }
    }

    public void Save() => TryStore(folder => folder.Save(ToStored()));

    /// <summary>
    /// Archives the ledger and begins a new one. Gives false, and changes nothing, if it cannot be archived.
    /// </summary>
    public bool TryReset()
    {
        if (!TryStore(folder => folder.Archive(ToStored())))
            return false;

        Facts = LedgerFacts.New();
        Intake.Replace(LiveCount.Of(Points));
        Save();
        return true;
    }

    public void Dispose() => _folder?.Dispose();

    private static InputException OtherPoints(StoredLedger stored)
    {
        string names = string.Join(", ", stored.Points.Select(point => point.Name ?? "one with no name"));
        return new(
            $"The stored ledger is of other points: {names}. "
                + "Give the job those, in that order, or use another --state folder."
        );
    }

    private LedgerFacts Begin(string? id)
    {
        if (_folder?.HasLostLedger != true)
            return LedgerFacts.New(id);

        _listener.Warn(Lost);
        return LedgerFacts.New(id) with { Doubts = [Warning.LedgerLost] };
    }

    private LedgerFacts Continue(StoredLedger stored)
    {
        if (!stored.Points.Select(point => point.Name).SequenceEqual(Points.Select(point => point.Name)))
            throw OtherPoints(stored);

        var facts = stored.Facts with { Boot = stored.Facts.Boot + 1 };
        if (stored.Points.Zip(Points).All(pair => pair.First.IsSetUpAs(pair.Second)))
            return facts;

        _listener.Warn(Changed);
        var doubts = stored.Seconds is null
            ? []
            : stored.Points.Zip(Points).SelectMany(pair => pair.First.DoubtsUnder(pair.Second));
        return facts with { ChangeCount = facts.ChangeCount + 1, Doubts = [.. facts.Doubts.Union(doubts)] };
    }

    private LiveCount Resume(StoredLedger stored)
    {
        var counters = stored.Points.Zip(Points, (was, point) => was.Resume(point));
        var watches = stored.Points.Zip(Points, (was, point) => new GaugeWatch(point.Gauges) { Faults = was.Faults });
        return new LiveCount([.. counters], [.. watches])
        {
            Clock = new FrameClock(stored.Seconds ?? 0, HasStarted: stored.Seconds is not null),
            LostFrames = stored.LostFrames,
        };
    }

    private StoredLedger ToStored()
    {
        var count = Count;
        var points = Points.Select(
            (point, index) => StoredPoint.Of(point, count.Counters[index], count.Watches[index].Faults)
        );
        double? seconds = count.Clock.HasStarted ? count.Clock.Seconds : null;

        var bookmark = _bookmarks.Present(Intake);
        return new StoredLedger(StoredLedger.CurrentFormat, Facts, seconds, count.LostFrames, bookmark, [.. points])
        {
            EarlierBookmarks = _bookmarks.Earlier,
        };
    }

    private bool TryStore(Action<LedgerFolder> store)
    {
        try
        {
            if (_folder is not null)
                store(_folder);

            IsStorageFailing = false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!IsStorageFailing)
                _listener.Warn($"The ledger cannot be stored: {error.Message} Counting goes on.");

            IsStorageFailing = true;
        }

        return !IsStorageFailing;
    }
}
