using FatigueMonitor.Core;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// What the check command finds of each gauge at rest: its offset, noise, hum and answer to the shunt.
/// </summary>
internal sealed class GaugeCheck
{
    private const int FewestFrames = 32,
        MostFrames = 128,
        LongestSeconds = 10;

    private readonly Ledger _ledger;
    private readonly GaugeChannel[] _channels;
    private readonly INoiseMeter _meter;
    private readonly int[][] _codes;
    private readonly int[] _shuntedCodes = new int[Engine.Gauges],
        _faults = new int[Engine.Gauges];
    private readonly Noise[] _noise = new Noise[Engine.Gauges];
    private int _frames,
        _measured;

    public GaugeCheck(Ledger ledger, GaugeChannel[] channels, INoiseMeter meter)
    {
        _ledger = ledger;
        _channels = channels;
        _meter = meter;
        int frames = ledger.Setup[Setting.RateMillihertz] * LongestSeconds / 1000;
        _codes = new int[channels.Length][];
        for (int gauge = 0; gauge < channels.Length; gauge++)
        {
            _codes[gauge] = new int[
                frames < FewestFrames ? FewestFrames
                : frames > MostFrames ? MostFrames
                : frames
            ];
        }
    }

    public bool IsFull => _frames == _codes[0].Length;

    public bool IsMeasured => _measured == _channels.Length;

    /// <summary>Takes in the frames that have just left the backlog.</summary>
    public void Add(Backlog backlog, int frames, GaugeHealth health)
    {
        int first = (backlog.First + Backlog.Capacity - frames) % Backlog.Capacity;
        int count = _codes[0].Length - _frames < frames ? _codes[0].Length - _frames : frames;
        for (int gauge = 0; gauge < _channels.Length; gauge++)
        {
            _faults[gauge] = _faults[gauge] != 0 ? _faults[gauge] : (int)health.Now(gauge);
            for (int i = 0; i < count; i++)
            {
                _codes[gauge][_frames + i] =
                    GaugeChannel.CodeAt(backlog.Codes[gauge], Backlog.BytesInCode * (first + i))
                    - GaugeChannel.Midpoint;
            }
        }

        _frames += count;
    }

    public void NoteShunted(RestMeter rest)
    {
        for (int gauge = 0; gauge < _channels.Length; gauge++)
            _shuntedCodes[gauge] = rest.MeanCode(gauge);
    }

    /// <summary>One gauge at a time, so that the converters are not kept waiting.</summary>
    public void MeasureNext()
    {
        _noise[_measured] = _meter.Measure(_codes[_measured], _ledger.Setup[Setting.RateMillihertz]);
        _measured++;
    }

    public void WriteJson(JsonWriter json)
    {
        json.Raw(",\"frames\":").Integer(_frames);
        json.Raw(",\"gate\":").Strain(_ledger.Setup.Profile![ProfileLayout.Gate]).Raw(",\"gauges\":[");
        for (int gauge = 0; gauge < _channels.Length; gauge++)
        {
            if (_channels[gauge].IsUsed)
                WriteGauge(json, gauge);
        }

        json.Close(']');
    }

    /// <summary>To a billionth, since noise may be under a count.</summary>
    private static void WriteStrain(JsonWriter json, string key, GaugeChannel channel, long codes) =>
        json.Raw(',').Quoted(key).Raw(':').Decimal(channel.ToCounts(125 * codes) / 2, 9);

    /// <summary>The most that one of the engine's axes moves for each strain on a gauge, in thousandths.</summary>
    private long Weight(int gauge)
    {
        long most = 0;
        for (int at = ProfileLayout.GaugeToAxes + gauge, axis = 0; axis < 3; axis++, at += Engine.Gauges)
        {
            long entry = _ledger.Setup.Profile![at];
            most =
                entry > most ? entry
                : -entry > most ? -entry
                : most;
        }

        return (1000 * most) >> ProfileLayout.MatrixBits;
    }

    private void WriteGauge(JsonWriter json, int gauge)
    {
        GaugeChannel channel = _channels[gauge];
        Noise noise = _noise[gauge];
        long sum = 0;
        foreach (int code in _codes[gauge])
            sum += code;

        long mean = sum / _frames;
        long response = ((_shuntedCodes[gauge] - mean) * 10_000 << 8) / new Bridge(_ledger.Setup, gauge).ShuntStep;
        json.Raw("{\"channel\":").Integer(gauge + 1);
        json.Raw(",\"state\":").Quoted(GaugeHealth.Name((GaugeState)_faults[gauge]));
        json.Raw(",\"balanced\":").Bool(Calibrator.IsBalanced(mean));
        json.Raw(",\"shunt\":").Decimal(response, 4);
        json.Raw(",\"weight\":").Decimal(Weight(gauge), 3);
        WriteStrain(json, "offset", channel, mean);
        WriteStrain(json, "reading", channel, mean - _ledger.Calibration.Zero[gauge]);
        WriteStrain(json, "noise", channel, noise.Deviation);
        if (noise.CanShowHum)
        {
            WriteStrain(json, "hum", channel, noise.Hum);
            json.Raw(",\"humHertz\":").Integer(noise.HumHertz);
        }

        json.Raw("},");
    }
}
