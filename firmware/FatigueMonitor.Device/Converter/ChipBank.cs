namespace FatigueMonitor.Device.Converter;

/// <summary>
/// One kind of converter, with one for each gauge. It fills the backlog with offset-binary codes that are in step, and
/// notes each gap.
/// </summary>
internal abstract class ChipBank
{
    /// <summary>
    /// Gain 32 spans ±1/32 of the excitation in 24 bits. In a quarter bridge that is past ±50,000 µε at a gauge factor
    /// of 2.3.
    /// </summary>
    public const int CodeBitsOfExcitation = 28;

    public const int RetryMilliseconds = 1000,
        TickMilliseconds = 10;

    protected const int LongestBurst = 64;

    public int Used,
        RateMillihertz;

    /// <summary>Frames in about a quarter of a second.</summary>
    public int BurstFrames;

    /// <summary>Bit n is set while converter n cannot be started.</summary>
    public int Failed;

    /// <summary>How often they have been reset, and how often only put in step again.</summary>
    public int Resets,
        Realignments;

    /// <summary>Frames whose conversions may not have started together.</summary>
    public int Dropped;

    /// <summary>When other work should next stop for <see cref="Collect"/>.</summary>
    public long DueWhenBusy;

    protected readonly Backlog Backlog;

    protected ChipBank(Backlog backlog) => Backlog = backlog;

    /// <summary>Frames whose time has come, and that are neither in the backlog nor written off.</summary>
    public abstract long Waiting { get; }

    public void Run(int converters, int rateMillihertz)
    {
        Used = converters;
        RateMillihertz = rateMillihertz;
        int quarterSecond = rateMillihertz / 4000;
        BurstFrames =
            quarterSecond < 1 ? 1
            : quarterSecond > LongestBurst ? LongestBurst
            : quarterSecond;
        Begin();
    }

    /// <summary>Moves frames to the backlog if any are due, and gives whether it did.</summary>
    /// <param name="waitsForEdge">There is time to wait for a conversion to end.</param>
    public abstract bool Collect(bool waitsForEdge);

    /// <summary>For the sampling thread. Gives the milliseconds for which that may sleep.</summary>
    public virtual int Sample() => RetryMilliseconds;

    /// <summary>Notes the frames that are waiting as lost, before another <see cref="Run"/> or for good.</summary>
    public abstract void Stop();

    protected abstract void Begin();
}
