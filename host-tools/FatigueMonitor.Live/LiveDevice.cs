using System.Diagnostics;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Links;
using FatigueMonitor.Live.Counting;
using FatigueMonitor.Live.Ledgers;
using FatigueMonitor.Live.Reporting;
using FatigueMonitor.Live.Sources;
using FatigueMonitor.Live.Trips;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live;

/// <summary>Counts a source's frames on this computer with the board's engine, and behaves as a board does.</summary>
public sealed class LiveDevice : IDisposable
{
    private const double PauseSeconds = 0.15;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(40);

    /// <summary>A kill loses no more than this. The ledger is also stored whenever the frames pause.</summary>
    private static readonly TimeSpan BetweenSaves = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LeastBetweenSaves = TimeSpan.FromSeconds(0.25);

    private readonly FlowWatch _flow = new(TimeProvider.System);
    private readonly List<Outlet> _outlets = [];

    private readonly LiveOptions _options;
    private readonly IFrameSource _source;
    private readonly ILiveListener _listener;
    private readonly LiveLedger _ledger;
    private readonly LiveReporter _reporter;
    private readonly LiveCommands _commands;
    private readonly LiveRemarks _remarks;
    private readonly TripSwitch _trip;
    private readonly OwnReports _own;
    private long _savedAt;
    private bool _isUnsaved;

    /// <param name="job">Of any number of points.</param>
    /// <param name="options">Where its totals go.</param>
    /// <param name="source">It stays the caller's to dispose of.</param>
    /// <param name="listener">Told what the reports cannot say.</param>
    public LiveDevice(Job job, LiveOptions options, IFrameSource source, ILiveListener listener)
    {
        _options = options;
        _source = source;
        _listener = listener;
        _ledger = LiveLedger.Open(TripRule.WithTrip(job, options), options, source, listener);
        _trip = new TripSwitch(options, _ledger, listener);
        _own = new OwnReports(options.Id);
        _remarks = new LiveRemarks(job, _flow, listener);
        var messages = new LiveMessages(options, _ledger);
        _reporter = new LiveReporter(_ledger, messages, _flow, Post);
        _commands = new LiveCommands(options, _ledger, messages, _reporter);
    }

    /// <summary>Its reports, for a view in the same program.</summary>
    public IConnection Reports => _own;

    /// <summary>It has tripped, and was asked to stop at that.</summary>
    public bool IsStoppedByTrip => _trip.Stops;

    private bool HasEnded => _source.State.HasEnded || _trip.Stops;

    /// <summary>Shows a fault in the job or the id before anything is opened.</summary>
    public static void Check(Job job, LiveOptions options) =>
        LivePoint.AllOf(options.Id, TripRule.WithTrip(job, options), null);

    /// <summary>
    /// Counts until the source ends or it is cancelled. Whatever happens, the totals are stored and reported.
    /// </summary>
    /// <exception cref="IOException">They could not be.</exception>
    public void Run(CancellationToken cancellation)
    {
        OpenOutlets();
        _remarks.Begin(_ledger.Points);
        _trip.RepeatStoredTrip();

        string? failure;
        try
        {
            while (!HasEnded && !cancellation.IsCancellationRequested)
                Step();

            if (!HasEnded)
                Take(_source.ReadLast());
        }
        finally
        {
            failure = Finish(cancellation.IsCancellationRequested);
        }

        if (failure is not null && _trip.Stops)
            _listener.Warn(failure);
        else if (failure is not null)
            throw new IOException(failure);
    }

    public void Dispose()
    {
        _outlets.ForEach(outlet => outlet.Dispose());
        _ledger.Dispose();
    }

    private void OpenOutlets()
    {
        if (_options.SerialPort is { } port)
            _outlets.Add(Outlet.ToPort(port));

        if (_options.Broker is { } broker)
            _outlets.Add(Outlet.ToBroker(_options.Id, broker));
    }

    private void Step()
    {
        Take(_source.Read(Patience));
        var state = _source.State;

        // Until its second row, a slow stream cannot be told from one that has stalled.
        UpdateTrip(isStalled: _ledger.Intake.Given > 1 && _flow.IsStalled(state));
        if (IsSaveDue())
            Save();

        foreach (var outlet in _outlets)
        {
            if (outlet.TakeCommand() is { } command)
                outlet.Post(_commands.Answer(command, state));
        }

        _reporter.ReportIfDue(state);
        _remarks.Check(state, _outlets);
    }

    private void Take(IEnumerable<FrameBatch> batches)
    {
        foreach (var batch in batches)
        {
            var state = _source.State;
            long fresh = _ledger.Intake.NewsIn(batch);
            _ledger.Intake.Take(batch, state.Rate, fresh > 0 ? _flow.NoteArrival(fresh, state) : 0);
            _isUnsaved |= batch.Frames.Count > 0;

            UpdateTrip(isStalled: false);
            if (_trip.Stops)
                break;
        }
    }

    private void UpdateTrip(bool isStalled)
    {
        if (!_trip.Update(isStalled))
            return;

        Save();
        _reporter.Request(withDetail: true);
    }

    /// <summary>While rows keep coming, it waits longer, to spare the disk.</summary>
    private bool IsSaveDue() =>
        _isUnsaved
        && Stopwatch.GetElapsedTime(_savedAt) > (_flow.QuietSeconds > PauseSeconds ? LeastBetweenSaves : BetweenSaves);

    private void Save()
    {
        _ledger.Save();
        _savedAt = Stopwatch.GetTimestamp();
        _isUnsaved = _ledger.IsStorageFailing;
    }

    private void Post(LiveMessage message)
    {
        _own.Post(message);
        _outlets.ForEach(outlet => outlet.Post(message));
    }

    /// <summary>Gives what went wrong, or null.</summary>
    private string? Finish(bool isCancelled)
    {
        foreach (var counter in _ledger.Count.Counters)
            counter.Counter.Flushed().RecomputeResidue();

        UpdateTrip(isStalled: false);
        if (!isCancelled)
            _trip.NoteEnd();

        Save();
        if (_reporter.HasReported || _ledger.Count.Frames > 0)
            _reporter.Report(_source.State, withDetail: true, isLast: true);

        var failed = _outlets.FindAll(outlet => !outlet.Close());
        _trip.WaitForCommands();
        if (failed is [var first, ..])
            return first.Undelivered;

        return _ledger.IsStorageFailing ? Shutdown.NotStored : null;
    }
}
