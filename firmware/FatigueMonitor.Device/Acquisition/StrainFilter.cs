using FatigueMonitor.Core;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// Turns the three gauges' codes into strains, and makes up for the converter's filter. A sinc3 takes 4.8 % off a cycle
/// of ten frames, and so a quarter off its damage. Taking an eighth of the second difference away leaves 0.3 %.
/// </summary>
internal sealed class StrainFilter
{
    private const int RailMargin = GaugeChannel.Midpoint - GaugeChannel.Rail;

    /// <summary>
    /// By gauge: the latest reading, which has yet to be corrected, and the fall to it from the one before.
    /// </summary>
    public readonly int[] Latest = new int[Engine.Gauges];
    private readonly int[] _fall = new int[Engine.Gauges];

    private readonly long[] _numerators = new long[Engine.Gauges];
    private readonly int[] _offsets = new int[Engine.Gauges];
    private readonly GaugeChannel[] _channels;
    private readonly bool _hasSingleGauges;
    private readonly int _divisor,
        _smallStep;

    /// <param name="channels">A gauge that has none reads 0.</param>
    /// <param name="hasSingleGauges">All are quarter bridges, whose rails lie beyond the engine's range.</param>
    /// <param name="jumpLimit">In counts.</param>
    /// <param name="hasSinc3Filter">Without one, the correction rounds to nothing.</param>
    public StrainFilter(GaugeChannel[] channels, bool hasSingleGauges, int jumpLimit, bool hasSinc3Filter)
    {
        _channels = channels;
        _hasSingleGauges = hasSingleGauges;
        _divisor = hasSinc3Filter ? 8 : int.MaxValue;
        for (_smallStep = 1; 2 * _smallStep <= jumpLimit; )
            _smallStep *= 2;

        for (int gauge = 0; gauge < channels.Length; gauge++)
        {
            _numerators[gauge] = channels[gauge].Numerator;
            _offsets[gauge] = channels[gauge].Offset;
        }
    }

    /// <summary>
    /// Starts afresh from the codes at an index, since the step across a gap is no part of the signal.
    /// </summary>
    public void Restart(byte[][] codes, int at)
    {
        for (int gauge = 0; gauge < _channels.Length; gauge++)
        {
            Latest[gauge] = _channels[gauge].Strain(codes[gauge], at);
            _fall[gauge] = 0;
        }
    }

    /// <summary>
    /// Each code corrects the reading before it, which gets that code's index in the frames.
    /// Gives false if a step may have been a jump.
    /// All of a frame's cost is here, so the gauges are written out, and one index serves for all four arrays.
    /// </summary>
    public bool TryRun(byte[][] codes, int first, int end, int[] frames)
    {
        if (!_hasSingleGauges)
            return TryRunBridges(codes, first, end, frames);

        byte[] codesA = codes[0],
            codesB = codes[1],
            codesC = codes[2];
        long numeratorA = _numerators[0],
            numeratorB = _numerators[1],
            numeratorC = _numerators[2];
        int poleA = Pole(0),
            poleB = Pole(1),
            poleC = Pole(2),
            offsetA = _offsets[0],
            offsetB = _offsets[1],
            offsetC = _offsets[2];
        int a = Latest[0],
            b = Latest[1],
            c = Latest[2],
            fallA = _fall[0],
            fallB = _fall[1],
            fallC = _fall[2];
        int divisor = _divisor,
            smallStep = _smallStep,
            steps = 0;
        for (int i = first, j, k; i < end; i += Engine.Gauges)
        {
            // Each assignment stays on the stack, which spares the interpreter a store and a load.
            // csharpier-ignore-start
            frames[i] = a - ((fallA - (fallA = a - (a =
                (int)(numeratorA
                    / (poleA - (codesA[i] << 16) - (codesA[j = i + 1] << 8) - codesA[k = i + 2])) - offsetA))) / divisor);
            frames[j] = b - ((fallB - (fallB = b - (b =
                (int)(numeratorB / (poleB - (codesB[i] << 16) - (codesB[j] << 8) - codesB[k])) - offsetB))) / divisor);
            frames[k] = c - ((fallC - (fallC = c - (c =
                (int)(numeratorC / (poleC - (codesC[i] << 16) - (codesC[j] << 8) - codesC[k])) - offsetC))) / divisor);
            // csharpier-ignore-end
            steps |= (fallA + smallStep) | (fallB + smallStep) | (fallC + smallStep);
        }

        Latest[0] = a;
        Latest[1] = b;
        Latest[2] = c;
        _fall[0] = fallA;
        _fall[1] = fallB;
        _fall[2] = fallC;
        return steps >= 0 && steps < 2 * smallStep;
    }

    private bool TryRunBridges(byte[][] codes, int first, int end, int[] frames)
    {
        bool isSmooth = true;
        for (int gauge = 0; gauge < Engine.Gauges; gauge++)
        {
            if (gauge < _channels.Length && _channels[gauge].IsUsed)
            {
                isSmooth &= TryRunBridge(gauge, codes[gauge], first, end, frames);
            }
            else if (gauge == 0)
            {
                // Only the first place is ever marked as missing. The others stay 0.
                for (int i = first; i < end; i += Engine.Gauges)
                    frames[i] = 0;
            }
        }

        return isSmooth;
    }

    /// <summary>
    /// Gives false, too, if a code is near a rail, which a bridge can reach and leave within a block.
    /// </summary>
    private bool TryRunBridge(int gauge, byte[] codes, int first, int end, int[] frames)
    {
        GaugeChannel channel = _channels[gauge];
        bool isLinear = channel.IsLinear;
        long slope = channel.Offset,
            span = channel.Span,
            numerator = channel.Numerator;
        int pole = channel.Pole,
            offset = channel.Offset,
            strain = Latest[gauge],
            fall = _fall[gauge];
        int divisor = _divisor,
            smallStep = _smallStep,
            steps = 0,
            nearRail = 0;
        numerator += isLinear ? slope * (span - pole) : 0;
        for (int i = first; i < end; i += Engine.Gauges)
        {
            int code = (codes[i] << 16) + (codes[i + 1] << 8) + codes[i + 2];
            int next = (int)(isLinear ? (numerator + (slope * code)) / span : numerator / (pole - code)) - offset;
            frames[i + gauge] = strain - ((fall - (fall = strain - (strain = next))) / divisor);
            steps |= fall + smallStep;
            nearRail |= (code - RailMargin) | (code + RailMargin);
        }

        Latest[gauge] = strain;
        _fall[gauge] = fall;
        return steps >= 0 && steps < 2 * smallStep && nearRail >> 24 == 0;
    }

    private int Pole(int gauge) => gauge < _channels.Length ? _channels[gauge].Pole : int.MaxValue;
}
