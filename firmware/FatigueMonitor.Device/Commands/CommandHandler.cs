using System;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Commands;

/// <summary>
/// Takes commands from the links, one at a time, and answers each once it is done. docs/protocol.md lists them.
/// </summary>
internal sealed class CommandHandler
{
    private const string OnlyOverSerial = "this command is only taken over serial";

    private const string NotOpened =
        OnlyOverSerial + ", unless fatigue device network --allow-remote-changes opened it";

    private const string CannotStore = "the board's storage is full or failing; nothing was changed";

    // A literal stays in flash, where an array would take 24 bytes of memory for each verb.
    private const string ReadingVerbs = " report detail status ";
    private const string ChangingVerbs =
        " put configure restore network zero calibrate check reset rearm backup read raw benchmark ";

    public readonly Upload Upload;
    public readonly NetworkStore Network;
    public readonly LedgerChanges Changes;

    private readonly Board _board;
    private readonly Stopwatch _time;
    private readonly LedgerKeeper _keeper;
    private readonly Reporter _reporter;
    private readonly RawStream _raw;
    private readonly Calibrator _calibrator;
    private readonly ConverterBank _bank;

    /// <summary>The command that is being carried out over several steps.</summary>
    private Command? _running;
    private bool _isCalibrating;
    private SelfBenchmark? _benchmark;

    public CommandHandler(
        Board board,
        Stopwatch time,
        LedgerKeeper keeper,
        Reporter reporter,
        RawStream raw,
        Calibrator calibrator,
        ConverterBank bank
    )
    {
        _board = board;
        _time = time;
        _keeper = keeper;
        _reporter = reporter;
        _raw = raw;
        _calibrator = calibrator;
        _bank = bank;
        Upload = new Upload(keeper.SharedBuffer);
        Network = new NetworkStore(board, keeper.SharedBuffer);
        Changes = new LedgerChanges(board, keeper);
    }

    public bool IsBenchmarking => _benchmark != null;

    /// <summary>Call it only while the keeper is idle. Gives false if there was nothing to do.</summary>
    public bool Step()
    {
        if (_running != null)
            return Continue(_running);

        foreach (Link link in _board.Links)
        {
            byte[]? line = link.TakeCommand();
            if (line == null)
                continue;

            Start(new Command(link, line));
            return true;
        }

        return false;
    }

    private void Start(Command command)
    {
        // Only a known verb is echoed: a garbled line could hold anything.
        bool changes = IsOneOf(command.Verb, ChangingVerbs),
            isKnown = changes || IsOneOf(command.Verb, ReadingVerbs);
        JsonWriter reply = _reporter.BeginReply(isKnown ? command.Verb : string.Empty);
        string? error =
            !isKnown ? "unknown command"
            : changes && !command.HasValidChecksum ? "this command needs a valid checksum"
            : !command.Link.IsLocal && command.Verb == "network" ? OnlyOverSerial
            : changes && !command.Link.IsLocal && !Network.Settings.AllowsRemoteChanges ? NotOpened
            : null;
        try
        {
            error ??= Execute(command, reply);
        }
        catch (FormatException invalid)
        {
            error = "the upload was refused: " + invalid.Message;
        }

        if (error == null && (_keeper.IsBusy || _isCalibrating || _benchmark != null))
            _running = command;
        else
            _reporter.PostReply(command.Link, error);
    }

    private string? Execute(Command command, JsonWriter reply)
    {
        Ledger ledger = _keeper.Ledger;
        string verb = command.Verb;
        if (verb == "report")
        {
            _reporter.RequestReport();
        }
        else if (verb == "detail")
        {
            _reporter.RequestDetail();
        }
        else if (verb == "status")
        {
            Queries.WriteStatus(reply, ledger, Network.Settings, _bank);
        }
        else if (verb == "raw")
        {
            _raw.Lease(command.Word(1) == "on" ? command.Link : null, command.Word(2) == "codes");
        }
        else if (verb == "put")
        {
            return Put(command, reply);
        }
        else if (verb == "configure")
        {
            return Changes.Configure((Setup)Upload.Take(command.Link, RecordKind.Setup, Setup.Read));
        }
        else if (verb == "network")
        {
            return Network.TrySave((NetworkSettings)Upload.Take(command.Link, RecordKind.Network, NetworkSettings.Read))
                ? null
                : CannotStore;
        }
        else if ((verb == "restore" || verb == "reset") && command.Word(1) != ledger.Setup.DeviceId)
        {
            return LedgerChanges.WrongId;
        }
        else if (verb == "restore")
        {
            return Changes.Restore((Ledger)Upload.Take(command.Link, RecordKind.Ledger, Ledger.Read));
        }
        else
        {
            return ExecuteWithoutUpload(command, reply);
        }

        return null;
    }

    /// <summary>These need the shared buffer, now or when they end.</summary>
    private string? ExecuteWithoutUpload(Command command, JsonWriter reply)
    {
        Ledger ledger = _keeper.Ledger;
        string verb = command.Verb;
        Upload.Discard();
        if (verb == "read")
            return Queries.WriteFilePart(reply, command, _board.Storage, _keeper.SharedBuffer);

        if (ledger.Engine == null)
            return "the board has not been configured";

        if (verb == "reset")
        {
            Changes.Reset();
        }
        else if (verb == "benchmark")
        {
            _benchmark = new SelfBenchmark(ledger, _time);
        }
        else if (verb == "check")
        {
            if (_board.NoiseMeter == null)
                return "this board cannot check its gauges";

            _isCalibrating = true;
            _calibrator.BeginCheck(ledger, _board.NoiseMeter);
        }
        else if (verb == "zero" || verb == "calibrate")
        {
            _isCalibrating = true;
            _calibrator.Begin(ledger, usesShunts: verb == "calibrate");
        }
        else
        {
            ledger.IsTripped &= verb != "rearm";
            _keeper.Save();
        }

        return null;
    }

    private string? Put(Command command, JsonWriter reply)
    {
        reply.Raw(",\"offset\":").Integer(command.Number(1));
        return Upload.Put(command.Link, command.Number(1), command.Word(2));
    }

    private bool Continue(Command command)
    {
        if (_calibrator.IsBusy)
            return false;

        if (_benchmark != null && !_benchmark.IsDone)
        {
            _benchmark.Step();
            return true;
        }

        GaugeCheck? check = _calibrator.Error == null ? _calibrator.Check : null;
        if (check != null && !check.IsMeasured)
        {
            check.MeasureNext();
            return true;
        }

        if (_isCalibrating && _calibrator.Result != null)
        {
            _isCalibrating = false;
            Changes.Recalibrate(command.Verb == "zero" ? ChangeKind.Zero : ChangeKind.Calibrate, _calibrator.Result);
            return true;
        }

        JsonWriter reply = _reporter.BeginReply(command.Verb);
        string? error =
            _isCalibrating ? _calibrator.Error
            : _benchmark == null && _keeper.IsFailing ? CannotStore
            : null;
        _benchmark?.WriteJson(reply, _reporter.Condition);
        check?.WriteJson(reply);
        if (command.Verb == "backup")
            reply.Raw(",\"file\":").Quoted(_keeper.NewestName);

        _reporter.PostReply(command.Link, error);
        _running = null;
        _benchmark = null;
        _calibrator.Check = null;
        _isCalibrating = false;
        return true;
    }

    private static bool IsOneOf(string verb, string verbs) => verbs.Contains(" " + verb + " ");
}
