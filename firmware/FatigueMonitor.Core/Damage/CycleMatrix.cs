using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Core.Damage;

/// <summary>
/// Cycles and hull damage by principal strain range and mean.
/// It is a picture of the load; no damage figure is computed from it.
/// The last row, and the first and last columns, take whatever lies beyond the others.
/// The middle column is centred on zero.
/// </summary>
public sealed class CycleMatrix
{
    public const int Rows = 20,
        Columns = 9,
        Cells = Rows * Columns;

    /// <summary>A cell's damage has this many binary places: room for 32,768.</summary>
    public const int DamageBits = 48;

    internal readonly long[] CellCycles = new long[Cells],
        CellDamage = new long[Cells];

    internal CycleMatrix() { }

    /// <summary>
    /// With <see cref="FixedPoint.CycleBits"/> binary places. A cell's number is row × Columns + column.
    /// </summary>
    public long Cycles(int cell) => CellCycles[cell];

    public long Damage(int cell) => CellDamage[cell];

    /// <summary>A bin holds its lower edge and not its upper one.</summary>
    internal static int Cell(int range, int mean, Profile profile)
    {
        int meanBin = profile.Words[ProfileLayout.MeanBin];
        int row = range / profile.Words[ProfileLayout.RangeBin],
            column = ((2 * mean) + (Columns * meanBin)) / (2 * meanBin);
        return ((row < Rows ? row : Rows - 1) * Columns)
            + (
                column < 0 ? 0
                : column < Columns ? column
                : Columns - 1
            );
    }

    internal void Add(int cell, long cycles, long damage)
    {
        CellCycles[cell] += cycles;

        // Division rounds toward zero, so taking a contribution out undoes adding it.
        long sum = CellDamage[cell] + (damage / (1 << (FixedPoint.DamageBits - DamageBits)));
        if (sum >= 0)
            CellDamage[cell] = sum;
    }
}
