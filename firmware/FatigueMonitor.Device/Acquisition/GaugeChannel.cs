using FatigueMonitor.Core;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// Turns one converter's codes into strain, and watches them for faults. A quarter bridge whose arm changes by x gives
/// r = x/(4 + 2x) of its excitation, so x = 4r/(1 − 2r), and strain is x·(1 + lead/gauge resistance)/gauge factor.
/// </summary>
internal sealed class GaugeChannel
{
    /// <summary>This many equal codes in a row mean a stuck converter.</summary>
    public const int StuckFrames = 8;

    private const int Rail = (1 << 23) - (1 << 12), RoundingBits = 6;
    private const long Excitation = 1L << Ad4130.CodeBitsOfExcitation;

    /// <summary>From <see cref="Summarise"/>: codes less the midpoint.</summary>
    public int MeanCode, LowestCode, HighestCode;

    /// <summary>The first and last faulty frames of the last burst.</summary>
    public int FirstFault, LastFault;

    private readonly int _gauge, _jumpLimit;
    private readonly Calibration _calibration;

    /// <summary>Counts for r/(1 − 2r) = 1, with <see cref="RoundingBits"/> binary places: under 2^33, and a code is under 2^25.</summary>
    private readonly long _scale;
    private int _lastCode = int.MaxValue, _repeats;

    public GaugeChannel(int gauge, Setup setup, Calibration calibration)
    {
        _gauge = gauge;
        _calibration = calibration;
        _jumpLimit = setup[Setting.JumpLimitMicrostrain] * FixedPoint.CountsPerMicrostrain;
        long withoutLeads = (4_000_000L * FixedPoint.CountsPerMicrostrain * 1_000_000 << RoundingBits) / setup[Setting.GaugeFactorPpm + gauge];
        _scale = withoutLeads + (withoutLeads * setup[Setting.LeadMilliohms] / setup[Setting.GaugeMilliohms]);
    }

    /// <summary>The size of a small step in the code, in counts.</summary>
    public long ToCounts(long codes) => (codes * _scale / Excitation) >> RoundingBits;

    public void Summarise(byte[] burst, int count)
    {
        int sum = 0, lowest = int.MaxValue, highest = int.MinValue;
        for (int i = Ad4130.BurstHeader, end = i + (3 * count); i < end; i += 3)
        {
            int code = ((burst[i] - 0x80) << 16) | (burst[i + 1] << 8) | burst[i + 2];
            sum += code;
            if (code < lowest) lowest = code;
            if (code > highest) highest = code;
        }

        MeanCode = sum / count;
        LowestCode = lowest;
        HighestCode = highest;
    }

    /// <summary>Decodes a burst into every third place of <paramref name="frames"/> from <paramref name="at"/>, and gives its gravest fault.</summary>
    public GaugeState Decode(byte[] burst, int count, int[] frames, int at)
    {
        const int Most = FixedPoint.FullScaleCounts;
        long scale = _scale, gain = _calibration.Gain[_gauge], zero = _calibration.Zero[_gauge];
        int good = _calibration.LastGood[_gauge], limit = _jumpLimit, lastCode = _lastCode, repeats = _repeats;
        GaugeState gravest = GaugeState.Ok;
        for (int i = Ad4130.BurstHeader, end = i + (3 * count); i < end; i += 3, at += Engine.Gauges)
        {
            int code = ((burst[i] - 0x80) << 16) | (burst[i + 1] << 8) | burst[i + 2];
            long change = ((code - zero) * gain) >> Calibration.GainBits;
            int strain = frames[at] = (int)((change * scale / (Excitation - change - change)) + (1 << (RoundingBits - 1))) >> RoundingBits;
            repeats = code == lastCode ? repeats + 1 : 1;
            lastCode = code;
            if (repeats < StuckFrames && code < Rail && code > -Rail && strain <= Most && strain >= -Most
                && ((strain - limit <= good && strain + limit >= good) || good == Calibration.NoReading))
            {
                good = strain;
                continue;
            }

            GaugeState state = code >= Rail ? GaugeState.Open
                : code <= -Rail ? GaugeState.Shorted
                : strain > Most || strain < -Most ? GaugeState.Saturated
                : repeats >= StuckFrames ? GaugeState.Stuck
                : GaugeState.Jump;
            repeats = repeats > StuckFrames ? StuckFrames : repeats;
            LastFault = (i - Ad4130.BurstHeader) / 3;
            FirstFault = gravest == GaugeState.Ok ? LastFault : FirstFault;
            gravest = gravest == GaugeState.Ok || state < gravest ? state : gravest;
        }

        _calibration.LastGood[_gauge] = good;
        _lastCode = lastCode;
        _repeats = repeats;
        return gravest;
    }
}
