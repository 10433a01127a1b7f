namespace FatigueMonitor.Benchmarks.RealTime;

/// <summary>
/// Turns executed instructions into time.
/// The links' threads share it with the monitor's, half and half while both have work.
/// </summary>
/// <param name="speed">Instructions a second.</param>
/// <param name="instructions">Gives the number executed so far.</param>
internal sealed class Processor(double speed, Func<long> instructions)
{
    private long _charged = instructions();
    private double _seconds,
        _owedToLinks;
    private bool _isOnLinkThread;

    public double Seconds
    {
        get
        {
            double work = TakeWork(),
                shared = Math.Min(work, _owedToLinks);
            _owedToLinks += _isOnLinkThread ? work : -shared;
            return _seconds += _isOnLinkThread ? 0 : work + shared;
        }
    }

    /// <summary>Seconds of work that the links' threads have yet to be charged for.</summary>
    public double OwedToLinks => _owedToLinks;

    /// <summary>The same, with the work that such a thread has done in its present turn.</summary>
    public double OwedToLinksNow
    {
        get
        {
            _ = Seconds;
            return _owedToLinks;
        }
    }

    /// <summary>A native call, which stops every thread.</summary>
    public void Stall(double seconds) => _seconds = Seconds + seconds;

    /// <summary>The monitor's thread sleeps.</summary>
    public void Idle(double seconds)
    {
        _seconds = Seconds + seconds;
        _owedToLinks = Math.Max(0, _owedToLinks - seconds);
    }

    /// <summary>Does the work at once, and charges for it over the time to come.</summary>
    public void OnLinkThread(Action work)
    {
        _ = Seconds;
        _isOnLinkThread = true;
        work();
        _ = Seconds;
        _isOnLinkThread = false;
    }

    /// <summary>For a host that runs the firmware's code beside the board.</summary>
    public void Uncharged(Action work)
    {
        _ = Seconds;
        work();
        TakeWork();
    }

    private double TakeWork()
    {
        long before = _charged;
        return ((_charged = instructions()) - before) / speed;
    }
}
