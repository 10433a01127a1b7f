using System;

namespace FatigueMonitor.Core.Rainflow;

/// <summary>
/// Four-point rainflow with a hysteresis gate on one axis, in counts. A cycle closes the moment the axis
/// is back at its starting level. Ranges on the stack only ever shrink from the bottom to the top.
/// </summary>
internal sealed class AxisCounter
{
    public const int MaxDepth = 30;

    /// <summary>
    /// A full stack is cut back to this. Freeing a single slot would leave a load that follows
    /// a ring-down no room to nest its cycles, and so undercount it for as long as it lasts.
    /// </summary>
    private const int DepthAfterOverflow = 14;

    public readonly int Axis;

    /// <summary>The open turning points, oldest first.</summary>
    public readonly int[] Level = new int[MaxDepth];

    /// <summary>Their indices in the path, and at <see cref="Depth"/> that of the extreme since the last one.</summary>
    public readonly int[] At = new int[MaxDepth + 1];

    public int Depth;

    public bool IsRising = true;

    /// <summary>Values from Low to High change nothing. One of the two is the extreme; the other is a gate away.</summary>
    public int Low = int.MaxValue, High = int.MinValue;

    /// <summary>A value past High or Low that stops short of these only moves the extreme, which the engine does in line.</summary>
    public int RiseLimit = int.MinValue, FallLimit = int.MaxValue;

    private readonly ICycleSink _sink;
    private readonly int _gate;

    public AxisCounter(int axis, int gate, ICycleSink sink)
    {
        Axis = axis;
        _gate = gate;
        _sink = sink;
    }

    public int Extreme => IsRising ? High : Low;

    /// <summary>Until the axis has moved by more than the gate, it has no range at all.</summary>
    public int OpenRanges => Depth == 1 && Distance(Level[0], Extreme) <= _gate ? 0 : Depth;

    public int Size(int range) => Distance(Level[range], range + 1 < Depth ? Level[range + 1] : Extreme);

    /// <summary>
    /// Takes a value outside Low to High, which lies at <paramref name="at"/> in the path.
    /// The caller says where the extreme has got to, since it moves that in line.
    /// </summary>
    public void Advance(int value, int at, int low, int high, int extremeAt)
    {
        int[] levels = Level, ats = At;
        int depth = Depth;
        bool isRising = value > high;
        if (depth == 0)
        {
            levels[0] = value;
            ats[depth++] = at;
        }
        else if (isRising != IsRising)
        {
            ats[depth] = extremeAt;
            if (depth == MaxDepth)
                depth = MakeRoom();
            else if (depth == 1 && Distance(levels[0], isRising ? low : high) <= _gate)
                ats[--depth] = extremeAt;

            levels[depth++] = isRising ? low : high;
            IsRising = isRising;
        }

        ats[Depth = depth] = at;
        while (depth > 2)
        {
            int closingLevel = levels[depth - 2];
            if (isRising && value < closingLevel)
            {
                Low = (High = value) - _gate; RiseLimit = closingLevel; FallLimit = int.MaxValue;
                return;
            }

            if (!isRising && value > closingLevel)
            {
                High = (Low = value) + _gate; FallLimit = closingLevel; RiseLimit = int.MinValue;
                return;
            }

            _sink.CloseCycle(this);
            ats[Depth = depth -= 2] = at;
        }

        if (depth == 2 && (isRising ? value > levels[0] : value < levels[0]))
        {
            _sink.SettleOldest(this);
            levels[0] = levels[1];
            Array.Copy(ats, 1, ats, 0, 2);
            Depth = 1;
        }

        SetExtreme(value);
    }

    /// <summary>Takes back what the caller has moved in line.</summary>
    public void Store(int low, int high, int extremeAt)
    {
        Low = low;
        High = high;
        At[Depth] = extremeAt;
    }

    /// <summary>Sets the thresholds that follow from the stack and the extreme.</summary>
    public void SetExtreme(int value)
    {
        int depth = Depth, direction = IsRising ? 1 : -1, back = _gate;
        int limit = depth > 2 ? Level[depth - 2] : depth == 2 ? Level[0] + direction : direction * int.MaxValue;
        if (depth == 1 && (value - Level[0]) * direction <= back)
        {
            back = (value - Level[0]) * direction;
            limit = value;
        }

        if (IsRising)
        {
            High = value; Low = value - back; RiseLimit = limit; FallLimit = int.MaxValue;
        }
        else
        {
            Low = value; High = value + back; FallLimit = limit; RiseLimit = int.MinValue;
        }
    }

    private static int Distance(int from, int to) => to < from ? from - to : to - from;

    private int MakeRoom()
    {
        int extremeAt = At[Depth];
        for (; Depth > DepthAfterOverflow; Depth -= 2)
            _sink.CloseEarly(this);

        At[Depth] = extremeAt;
        return Depth;
    }
}
