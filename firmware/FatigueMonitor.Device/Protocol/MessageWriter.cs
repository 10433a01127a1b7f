using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Protocol;

/// <summary>The messages that a device sends of its own accord. docs/protocol.md specifies them.</summary>
internal sealed class MessageWriter
{
    /// <summary>
    /// A status reply with every text at its longest fits, and so does any report or block of raw frames.
    /// </summary>
    public const int LongestReport = 1536;

    private static readonly byte[] SequenceKey = Ascii.Bytes(",\"seq\":"),
        SecondsKey = Ascii.Bytes(",\"seconds\":"),
        FramesKey = Ascii.Bytes(",\"frames\":");
    private static readonly byte[] SkippedKey = Ascii.Bytes(",\"skippedFrames\":"),
        LostKey = Ascii.Bytes(",\"lostFrames\":"),
        CoverageKey = Ascii.Bytes(",\"coverage\":");
    private static readonly byte[] LoadKey = Ascii.Bytes(",\"load\":"),
        WarningsKey = Ascii.Bytes(",\"warnings\":["),
        PointsKey = Ascii.Bytes(",\"points\":[");
    private static readonly byte[] FaultsKey = Ascii.Bytes(",\"faults\":"),
        GaugesKey = Ascii.Bytes(",\"gauges\":["),
        Healthy = Ascii.Bytes("\"ok\",");

    private readonly Ledger _ledger;
    private readonly Board _board;

    // What stays the same from report to report is written once.
    private readonly byte[] _reportStart,
        _pointStart;
    private byte[]? _codesStart;

    public MessageWriter(Ledger ledger, Board board, JsonWriter scratch)
    {
        _ledger = ledger;
        _board = board;
        Setup setup = ledger.Setup;
        _reportStart = Begin(scratch, "report")
            .Raw(",\"rate\":")
            .Decimal(setup[Setting.RateMillihertz], 3)
            .Raw(",\"changeCount\":")
            .Integer(ledger.Changes.Count)
            .ToArray();
        scratch.Length = 0;
        scratch
            .Raw("{\"model\":\"")
            .Raw(setup.ModelName)
            .Raw("\",\"limit\":")
            .Decimal(setup[Setting.DamageLimitPpm], 6)
            .Raw(',');
        if (setup[Setting.PriorDamagePpm] != 0)
            scratch.Raw("\"priorDamage\":").Decimal(setup[Setting.PriorDamagePpm], 6).Raw(',');

        _pointStart = scratch.ToArray();
    }

    /// <summary>Starts a message with the members that all of them have.</summary>
    public JsonWriter Begin(JsonWriter json, string type)
    {
        json.Length = 0;
        json.Raw("{\"v\":")
            .Integer(ProtocolVersion.Current)
            .Raw(",\"type\":\"")
            .Raw(type)
            .Raw("\",\"id\":\"")
            .Raw(_ledger.Setup.DeviceId);
        json.Raw("\",\"ledger\":\"")
            .Hex((int)(_ledger.Id >> 32), 8)
            .Hex((int)_ledger.Id, 8)
            .Raw("\",\"boot\":")
            .Integer(_ledger.Boots);
        return _board.IsSynthetic ? json.Raw(",\"synthetic\":true") : json;
    }

    public void WriteReport(JsonWriter json, Condition condition, GaugeHealth health)
    {
        Ledger ledger = _ledger;
        Engine? engine = ledger.Engine;
        long frames = engine == null ? 0 : engine.Frames,
            skipped = engine == null ? 0 : engine.SkippedFrames,
            elapsed = frames + ledger.LostFrames;
        json.Length = 0;
        json.Raw(_reportStart)
            .Raw(SequenceKey)
            .Integer(ledger.Sequence)
            .Raw(SecondsKey)
            .Decimal(ledger.RunningMicroseconds / 1000, 3);
        json.Raw(FramesKey).Integer(frames).Raw(SkippedKey).Integer(skipped).Raw(LostKey).Integer(ledger.LostFrames);
        json.Raw(CoverageKey)
            .Decimal(elapsed == 0 ? 10_000 : (frames - skipped) * 10_000 / elapsed, 4)
            .Raw(LoadKey)
            .Decimal(condition.LoadPercent, 2);
        if (condition.HumHertz != 0)
        {
            json.Raw(",\"hum\":{\"hertz\":")
                .Integer(condition.HumHertz)
                .Raw(",\"amplitude\":")
                .Strain(condition.HumAmplitude);
            json.Raw(",\"isIgnored\":").Bool(condition.IgnoresHum).Raw('}');
        }

        WriteWarnings(json.Raw(WarningsKey), condition);
        json.Raw(PointsKey);
        if (engine != null)
        {
            PointWriter.WriteTotals(json.Raw(_pointStart), engine, ledger.Setup.ModelSum, ledger.Setup.PriorDamage);
            json.Raw(FaultsKey).Integer(ledger.Faults).Raw(GaugesKey);
            for (int gauge = 0, gauges = ledger.Setup[Setting.Gauges]; gauge < gauges; gauge++)
            {
                GaugeState state = health.TakeStateToReport(gauge);
                if (state == GaugeState.Ok)
                    json.Raw(Healthy);
                else
                    json.Raw('"').Raw(GaugeHealth.Name(state)).Raw('"').Raw(',');
            }

            json.Close(']').Raw('}');
        }

        json.Raw(']').Raw('}');
    }

    public void WriteDetail(JsonWriter json)
    {
        Begin(json, "detail")
            .Raw(SequenceKey)
            .Integer(_ledger.Sequence)
            .Raw(",\"changeCount\":")
            .Integer(_ledger.Changes.Count)
            .Raw(",\"description\":")
            .Quoted(_ledger.Setup.Description)
            .Raw(PointsKey);
        if (_ledger.Engine != null)
        {
            PointWriter.WriteDetail(
                json.Raw('{'),
                _ledger.Engine,
                _ledger.Setup[Setting.Gauges],
                PointWriter.PartDigits
            );
            EventWriter.Write(json, _ledger.Engine, _ledger.RunningMicroseconds, _ledger.Setup[Setting.RateMillihertz]);
            json.Raw('}');
        }

        json.Raw(']').Raw('}');
    }

    /// <summary>Each reading is six hexadecimal digits of two's complement, and 800000 where it is missing.</summary>
    public void WriteFrames(JsonWriter json, long firstFrame, int[] frames, int count)
    {
        Begin(json, "frames")
            .Raw(",\"rate\":")
            .Decimal(_ledger.Setup[Setting.RateMillihertz], 3)
            .Raw(",\"first\":")
            .Integer(firstFrame)
            .Raw(",\"counts\":\"");
        for (int i = 0; i < Engine.Gauges * count; i++)
            json.Hex(frames[i] == Engine.Missing ? 0x800000 : frames[i], 6);

        json.Raw('"').Raw('}');
    }

    /// <summary>All that a host needs to decode so many frames of codes as the board would.</summary>
    public void WriteCodesHeader(JsonWriter json, long firstFrame, int count)
    {
        _codesStart ??= WriteCodesStart(json).ToArray();
        json.Length = 0;
        json.Raw(_codesStart);

        // The zero may be following drift.
        foreach (int zero in _ledger.Calibration.Zero)
            json.Integer(zero).Raw(',');

        json.Close(']').Raw(",\"first\":").Integer(firstFrame).Raw(FramesKey).Integer(count).Raw('}');
    }

    private JsonWriter WriteCodesStart(JsonWriter json)
    {
        Setup setup = _ledger.Setup;
        Setting last = setup.HasSingleGauges ? Setting.JumpLimitMicrostrain : Setting.IsOnShaft;
        Begin(json, "codes")
            .Raw(",\"sinc3\":")
            .Bool(ConverterBank.HasSinc3Filter(_board, setup))
            .Raw(",\"settings\":[");
        for (Setting setting = 0; setting <= last; setting++)
            json.Integer(setup[setting]).Raw(',');

        json.Close(']').Raw(",\"gain\":[");
        foreach (int gain in _ledger.Calibration.Gain)
            json.Integer(gain).Raw(',');

        return json.Close(']').Raw(",\"zero\":[");
    }

    private void WriteWarnings(JsonWriter json, Condition condition)
    {
        if (_ledger.Engine == null)
            json.Raw("\"unconfigured\",");

        if (_ledger.FollowsLoss)
            json.Raw("\"ledger-lost\",");

        // A curve that has been taken away leaves its figure standing still.
        if (
            _ledger.Engine is { } engine
            && (engine.Profile.HasDesignCurve ? _ledger.HasCyclesWithoutCurve : engine.Tally.Capped(DamageSum.Sn) != 0)
        )
        {
            json.Raw("\"sn-incomplete\",");
        }

        if (_ledger.HasCyclesOfEarlierSetup)
            json.Raw("\"earlier-setup\",");

        if (_ledger.Engine != null && _ledger.Engine.Profile.IsOutdated)
            json.Raw("\"outdated\",");

        if (condition.IsStorageFailing)
            json.Raw("\"storage\",");

        if (_ledger.IsTripped)
            json.Raw("\"tripped\",");

        if (condition.HumHertz != 0)
            json.Raw("\"hum\",");

        if (condition.IsStreaming)
            json.Raw("\"raw\",");

        json.Close(']');
    }
}
