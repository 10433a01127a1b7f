using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Converter;

/// <summary>The converters as one source of frames. Only this knows which front end the setup has chosen.</summary>
internal sealed class ConverterBank
{
    public readonly Backlog Backlog = new();

    private readonly Board _board;
    private readonly Stopwatch _time;
    private ChipBank _chips;

    public ConverterBank(Board board, Stopwatch time)
    {
        _board = board;
        _time = time;
        _chips = new Ad4130Bank(board, time, Backlog);
    }

    /// <inheritdoc cref="ChipBank.BurstFrames"/>
    public int BurstFrames => _chips.BurstFrames;

    /// <inheritdoc cref="ChipBank.Failed"/>
    public int Failed => _chips.Failed;

    public int Resets => _chips.Resets;

    public int Realignments => _chips.Realignments;

    /// <inheritdoc cref="ChipBank.Dropped"/>
    public int Dropped => _chips.Dropped;

    /// <inheritdoc cref="ChipBank.Waiting"/>
    public long Waiting => _chips.Waiting;

    /// <summary>The codes have been through a filter whose loss of amplitude must be made up.</summary>
    public static bool HasSinc3Filter(Board board, Setup setup) => board.HasSinc3Filter && !HasAds1220s(setup);

    /// <summary>Starts the converters unless they already run like this.</summary>
    public void Run(Setup setup)
    {
        int converters = setup[Setting.Gauges],
            rateMillihertz = setup[Setting.RateMillihertz];
        bool isSameChip = HasAds1220s(setup) == _chips is Ads1220Bank;
        if (isSameChip && converters == _chips.Used && rateMillihertz == _chips.RateMillihertz)
            return;

        _chips.Stop();
        Backlog.WriteOff();
        if (!isSameChip)
        {
            _chips = HasAds1220s(setup)
                ? new Ads1220Bank(_board, _time, Backlog)
                : new Ad4130Bank(_board, _time, Backlog);
        }

        _chips.Run(converters, rateMillihertz);
    }

    /// <summary>
    /// For the middle of other work: collects only what cannot wait, since each reading has its price.
    /// </summary>
    public bool Attend() => _time.Read() >= _chips.DueWhenBusy && _chips.Collect(waitsForEdge: false);

    /// <inheritdoc cref="ChipBank.Collect"/>
    public bool Collect(bool waitsForEdge) => _chips.Collect(waitsForEdge);

    /// <inheritdoc cref="ChipBank.Sample"/>
    public int Sample() => _chips.Sample();

    private static bool HasAds1220s(Setup setup) => setup[Setting.FrontEnd] == (int)Chip.Ads1220;
}
