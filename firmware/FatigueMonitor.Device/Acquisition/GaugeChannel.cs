using FatigueMonitor.Core;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// Turns one converter's codes into strain, and watches them for faults. A <see cref="Bridge"/>'s x is
/// (2/B)·(A/(A − 2B·r) − 1), and strain is x/gauge factor. That is one division: numerator/(pole − code) − offset.
/// With B = 0 there is no pole, and x is 4r/A.
/// </summary>
internal sealed class GaugeChannel
{
    /// <summary>This many equal codes in a row mean a stuck converter.</summary>
    public const int StuckFrames = 8;

    public const int Midpoint = 1 << 23,
        Rail = Midpoint - (1 << 12);

    private const int Most = FixedPoint.FullScaleCounts;

    public readonly bool IsLinear;

    /// <summary>The codes from the zero to r = A/2B, or to A/2 if it is linear. Under 2^30.</summary>
    public readonly int Span;

    /// <summary>The counts for x = 2/B, or for x = 2 if it is linear. Under 2^29.</summary>
    public readonly int Offset;
    public readonly long Numerator;

    /// <summary>From <see cref="Summarise"/>: codes less the midpoint.</summary>
    public int MeanCode,
        LowestCode,
        HighestCode;

    /// <summary>Where the first and last faulty codes of the last block lie.</summary>
    public int FirstFault,
        LastFault;

    private readonly int _gauge,
        _jumpLimit;
    private readonly Calibration _calibration;
    private int _lastCode = int.MaxValue,
        _repeats;
    private bool _wasFaulty;

    public GaugeChannel(int gauge, Setup setup, Calibration calibration)
    {
        _gauge = gauge;
        _calibration = calibration;
        _jumpLimit = setup[Setting.JumpLimitMicrostrain] * FixedPoint.CountsPerMicrostrain;
        var bridge = new Bridge(setup, gauge);
        IsLinear = bridge.Imbalance == 0;
        long imbalance = IsLinear ? Bridge.One : bridge.Imbalance,
            gaugeOhms = setup[Setting.GaugeMilliohms];
        long withoutLeads =
            (2_000_000L * FixedPoint.CountsPerMicrostrain * 1_000_000 << 8) / setup[Setting.GaugeFactorPpm + gauge];
        long withLeads = withoutLeads * (gaugeOhms + bridge.SeriesMilliohms) / gaugeOhms;
        Offset = (int)(((withLeads * bridge.Scale * Bridge.One / imbalance) + 128) >> 8);
        long halfExcitation =
            (1L << (ChipBank.CodeBitsOfExcitation - 1 + Calibration.GainBits)) / calibration.Gain[gauge];
        Span = (int)(halfExcitation * bridge.ActiveArms / imbalance);
        Numerator = ((long)Offset * Span) + (Span >> 1);
    }

    public bool IsUsed => Offset != 0;

    public int Pole => Span + Midpoint + _calibration.Zero[_gauge];

    public static int CodeAt(byte[] codes, int at) => (codes[at] << 16) | (codes[at + 1] << 8) | codes[at + 2];

    /// <summary>In counts, of the code at an index.</summary>
    public int Strain(byte[] codes, int at)
    {
        int toPole = Pole - CodeAt(codes, at);
        return IsLinear ? LinearStrain(toPole) : (int)(Numerator / toPole) - Offset;
    }

    /// <summary>The code of a strain in counts.</summary>
    public int Code(int strain) =>
        !IsLinear
            ? Pole - (int)(Numerator / (strain + Offset))
            : Pole - Span + (IsUsed ? (int)((long)strain * Span / Offset) : 0);

    /// <summary>The size of a small step in the code, in counts.</summary>
    public long ToCounts(long codes) => codes * Offset / Span;

    /// <summary>Of the codes from one index up to another.</summary>
    public void Summarise(byte[] codes, int first, int end)
    {
        int sum = 0,
            lowest = int.MaxValue,
            highest = int.MinValue;
        for (int i = first; i < end; i += 3)
        {
            int code = CodeAt(codes, i) - Midpoint;
            sum += code;
            if (code < lowest)
                lowest = code;
            if (code > highest)
                highest = code;
        }

        MeanCode = sum / ((end - first) / 3);
        LowestCode = lowest;
        HighestCode = highest;
    }

    /// <summary>
    /// Gives the gravest fault of a block that follows the last with no step near the jump limit.
    /// Such a block is healthy if its end is.
    /// A converter that sticks and comes free within one block does no harm, and passes.
    /// </summary>
    public GaugeState Glance(byte[] codes, int first, int end, int lastStrain)
    {
        const int FarFromRails = Most / 4;
        int lastCode = CodeAt(codes, end - 3);
        bool mayBeStuck = _repeats > 1 || end - first == 3 || lastCode == CodeAt(codes, end - 6);
        if (_wasFaulty || mayBeStuck || lastStrain > FarFromRails || lastStrain < -FarFromRails)
            return Inspect(codes, first, end);

        _lastCode = lastCode;
        _calibration.LastGood[_gauge] = lastStrain;
        return GaugeState.Ok;
    }

    /// <summary>Looks at each code for a fault, and gives the gravest.</summary>
    public GaugeState Inspect(byte[] codes, int first, int end)
    {
        if (Offset == 0)
            return GaugeState.Ok;

        int pole = Pole,
            good = _calibration.LastGood[_gauge],
            limit = _jumpLimit,
            lastCode = _lastCode,
            repeats = _repeats;
        GaugeState gravest = GaugeState.Ok;
        for (int i = first; i < end; i += 3)
        {
            int code = (codes[i] << 16) | (codes[i + 1] << 8) | codes[i + 2],
                strain = IsLinear ? LinearStrain(pole - code) : (int)(Numerator / (pole - code)) - Offset;
            repeats =
                code != lastCode ? 1
                : repeats < StuckFrames ? repeats + 1
                : repeats;
            lastCode = code;
            GaugeState state =
                code >= Midpoint + Rail ? GaugeState.Open
                : code <= Midpoint - Rail ? GaugeState.Shorted
                : strain > Most || strain < -Most ? GaugeState.Saturated
                : repeats == StuckFrames ? GaugeState.Stuck
                : (strain - limit > good || strain + limit < good) && good != Calibration.NoReading ? GaugeState.Jump
                : GaugeState.Ok;
            if (state == GaugeState.Ok)
            {
                good = strain;
                continue;
            }

            LastFault = i;
            FirstFault = gravest == GaugeState.Ok ? i : FirstFault;
            gravest = gravest == GaugeState.Ok || state < gravest ? state : gravest;
        }

        _calibration.LastGood[_gauge] = good;
        _lastCode = lastCode;
        _repeats = repeats;
        _wasFaulty = gravest != GaugeState.Ok;
        return gravest;
    }

    private int LinearStrain(int toPole) => (int)((Numerator + ((long)Offset * (Span - toPole))) / Span) - Offset;
}
