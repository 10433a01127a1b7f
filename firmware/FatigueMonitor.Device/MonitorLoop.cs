using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Commands;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Pacing;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device;

/// <summary>
/// The monitor.
/// Each step empties the converters if that is due, does one short piece of other work, and counts a block of frames.
/// </summary>
public sealed class MonitorLoop
{
    /// <summary>
    /// A flash write stops everything, so it waits for the FIFOs to be emptied if they hold more frames than this.
    /// </summary>
    private const int FullestBeforeWrite = 16;

    /// <summary>
    /// In microseconds.
    /// At the lowest rates one burst alone is longer, and must not make checkpoints follow each other without end.
    /// </summary>
    private const long LongestCountedWait = 30_000_000;

    private readonly Board _board;
    private readonly Stopwatch _time;
    private readonly LedgerKeeper _keeper;
    private readonly ConverterBank _bank;
    private readonly Dispatcher _dispatcher;
    private readonly Reporter _reporter;
    private readonly RawStream _raw;
    private readonly CommandHandler _commands;
    private Ledger _ledger;
    private long _busyMilliseconds,
        _loadSince,
        _checkpointMilliseconds;

    /// <summary>Loads the ledger and starts the converters.</summary>
    public MonitorLoop(Board board)
    {
        _board = board;
        _time = new Stopwatch(board.Clock);
        _keeper = new LedgerKeeper(board);
        _ledger = _keeper.Ledger;
        _bank = new ConverterBank(board, _time);
        _reporter = new Reporter(board, _time, _ledger, _keeper.SharedBuffer);
        _raw = new RawStream(_reporter, _time);
        _dispatcher = new Dispatcher(board, _bank, _raw, _ledger);
        _commands = new CommandHandler(board, _time, _keeper, _reporter, _raw, _dispatcher.Calibrator, _bank);
        _dispatcher.Follow(_ledger);
    }

    public Setup Setup => _keeper.Ledger.Setup;

    /// <summary>Whether this ledger began because no stored one could be read.</summary>
    public bool HasLostLedger => _keeper.Ledger.FollowsLoss;

    /// <summary>
    /// Frames that may still be counted. A board that plays a recording sets this, to end on its last frame.
    /// </summary>
    public long FramesLeft
    {
        get => _dispatcher.FramesLeft;
        set => _dispatcher.FramesLeft = value;
    }

    internal Ledger Ledger => _ledger;

    internal Backlog Backlog => _bank.Backlog;

    /// <summary>Gives false if there was nothing to do, so that the caller may sleep for a tick.</summary>
    public bool Step()
    {
        long start = _time.Read();
        _bank.Attend();
        bool hasWorked = RunBackgroundStep();

        // On a slow board, a block between each two of their steps would make these take several times as long.
        Pacer pacer = _dispatcher.Pacer;
        bool mustHurry = _commands.IsBenchmarking || (_keeper.IsBusy && pacer.IsBehind);
        bool hasCounted = (!mustHurry || pacer.IsShedding || _bank.Failed != 0) && _dispatcher.Step();
        if (hasCounted)
            UpdateTrip();

        if (!hasWorked && !hasCounted)
            return _bank.Collect(waitsForEdge: true);

        _busyMilliseconds += _time.Read() - start;
        return true;
    }

    /// <summary>
    /// Times the converters that cannot time themselves. It alone may be called from another thread.
    /// Gives the milliseconds for which that may sleep.
    /// </summary>
    public int Sample() => _bank.Sample();

    /// <summary>Switches to a setup at once, as the configure command does in steps. Gives an error, or null.</summary>
    public string? Configure(Setup setup)
    {
        _keeper.Finish();
        _commands.Upload.Discard();
        string? error = _commands.Changes.Configure(setup);
        _keeper.Finish();
        FollowLedger();
        return error ?? (_keeper.IsFailing ? "the setup could not be stored" : null);
    }

    /// <summary>Uses these settings until the next start, without storing them.</summary>
    public void UseNetwork(NetworkSettings settings) => _commands.Network.Use(settings);

    /// <summary>
    /// Stores the ledger and posts a last report with every open range up to date.
    /// Gives false if it could not be stored.
    /// </summary>
    public bool ShutDown()
    {
        _keeper.Finish();
        _commands.Upload.Discard();
        FollowLedger();
        if (_ledger.Engine is { } engine)
        {
            // There are no more frames to fall behind.
            engine.IsFallingBehind = null;
            engine.Overloaded = false;
            engine.RecomputeResidue();
        }

        _reporter.PostDetail();
        Report();
        _keeper.SaveForGood();
        _board.Pins.PermitRunning(false);
        return !_keeper.IsFailing;
    }

    private void UpdateTrip()
    {
        Ledger ledger = _ledger;
        Setup setup = ledger.Setup;
        GaugeHealth health = _dispatcher.Decoder.Health;
        int newFaults = health.TakeNewFaults();
        ledger.Faults += newFaults;
        long tripDamage = Setup.ToDamage(setup[Setting.TripDamagePpm]);
        bool isSpent =
            tripDamage > 0
            && ledger.Engine != null
            && ledger.Engine.Tally.Capped(setup.ModelSum) >= tripDamage - setup.PriorDamage;
        bool isFaulty = setup[Setting.TripsOnFault] == 1 && (newFaults > 0 || health.IsFaulty);
        if (!ledger.IsTripped && (isSpent || isFaulty))
        {
            ledger.IsTripped = true;
            _keeper.SaveSoon();
        }

        _board.Pins.PermitRunning(!ledger.IsTripped && ledger.Engine != null);
    }

    private bool RunBackgroundStep()
    {
        bool isBehind = _dispatcher.Pacer.IsBehind;
        if (_reporter.IsReportDue(isBehind))
        {
            if (!_commands.IsBenchmarking && !_dispatcher.IsCountingShock)
                _ledger.Engine?.RefreshResidue();

            MeasureLoad();
            long start = _time.Read();
            Report();

            // The links' checksum and the open ranges take about as long again.
            _reporter.Condition.ReportMilliseconds = 2 * (int)(_time.Read() - start);
        }
        else if (_keeper.IsBusy)
        {
            if (_keeper.IsAboutToWrite && _bank.Waiting > FullestBeforeWrite && !_bank.Collect(waitsForEdge: !isBehind))
                return false;

            StepKeeper();
            FollowLedger();
        }
        else if (IsCheckpointDue())
        {
            _commands.Upload.Discard();
            _keeper.Save(isBehind);
        }
        else if (_reporter.IsDetailDue(isBehind || _raw.IsOn) && !_commands.Upload.IsActive)
        {
            _reporter.PostDetail();
        }
        else
        {
            return _commands.Step();
        }

        return true;
    }

    private void StepKeeper()
    {
        long start = _time.Read();
        _keeper.Step();
        _checkpointMilliseconds += _time.Read() - start;
        _bank.Attend();
        if (_keeper.IsBusy)
            return;

        _reporter.Condition.CheckpointMilliseconds = (int)_checkpointMilliseconds;
        _checkpointMilliseconds = 0;
    }

    private bool IsCheckpointDue()
    {
        bool shouldWait = _commands.Upload.IsActive || _commands.IsBenchmarking || _dispatcher.Pacer.IsPressed;
        long waiting = _bank.Backlog.Count * 1_000_000_000L / _ledger.Setup[Setting.RateMillihertz];
        waiting += 1000L * _reporter.Condition.CheckpointMilliseconds;
        return (_keeper.IsDue && !shouldWait)
            || _keeper.IsOverdue(waiting < LongestCountedWait ? waiting : LongestCountedWait);
    }

    private void MeasureLoad()
    {
        long elapsed = _time.Read() - _loadSince;
        if (elapsed <= 0)
            return;

        _reporter.Condition.LoadPercent = _busyMilliseconds >= elapsed ? 100 : (int)(_busyMilliseconds * 100 / elapsed);
        _loadSince += elapsed;
        _busyMilliseconds = 0;
    }

    private void Report()
    {
        Condition condition = _reporter.Condition;
        condition.IsStorageFailing = _keeper.IsFailing;
        condition.IsStreaming = _raw.IsOn;
        condition.IgnoresHum = _dispatcher.IgnoresHum;
        condition.HumHertz = _dispatcher.Hum.Hertz;
        condition.HumAmplitude = _dispatcher.Hum.Amplitude;
        _reporter.PostReport(_dispatcher.Decoder.Health);
    }

    private void FollowLedger()
    {
        if (_ledger == _keeper.Ledger)
            return;

        _ledger = _keeper.Ledger;
        _dispatcher.Follow(_ledger);
        _reporter.Follow(_ledger);
    }
}
