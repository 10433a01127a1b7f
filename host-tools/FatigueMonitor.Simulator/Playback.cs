using System.Diagnostics;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Simulator;

/// <summary>Plays strains into a virtual board, at a chosen multiple of real time.</summary>
public sealed class Playback(VirtualBoard board, double speed)
{
    /// <summary>More than the firmware ever holds back: a burst and its guard frames.</summary>
    private const int FramesInFlight = 128;

    private readonly Stopwatch _wallTime = Stopwatch.StartNew();
    private readonly double[] _last = new double[3];
    private readonly long _framesLeftAtStart = board.Monitor.FramesLeft;
    private double _deviceSeconds;

    public long Frames { get; private set; }

    public void Play(ReadOnlySpan<double> microstrain, CancellationToken cancellation)
    {
        microstrain.CopyTo(_last);
        Advance(cancellation);
    }

    /// <summary>
    /// Passes over a frame that cannot be used, by holding the one before. Before the first, there is nothing to hold.
    /// </summary>
    public void Skip(CancellationToken cancellation)
    {
        if (Frames > 0)
            Advance(cancellation);
    }

    private void Advance(CancellationToken cancellation)
    {
        board.Sample(_last);
        _deviceSeconds += 1e3 / board.Monitor.Setup[Setting.RateMillihertz];
        double ahead = double.IsFinite(speed) ? (_deviceSeconds / speed) - _wallTime.Elapsed.TotalSeconds : 0;
        if (++Frames % board.FramesInTurn == 0 || ahead > 0.002)
            board.RunUntilIdle();

        if (ahead > 0.002)
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(ahead, 3600)));
    }

    /// <summary>
    /// Pushes the frames still in the converters through, and shuts the firmware down.
    /// Gives false if its ledger could not be stored.
    /// </summary>
    public bool Finish()
    {
        board.Monitor.FramesLeft = Math.Min(Frames - (_framesLeftAtStart - board.Monitor.FramesLeft), FramesInFlight);
        for (int frame = 0; frame < FramesInFlight && board.Monitor.FramesLeft > 0; frame++)
        {
            board.Sample(_last);
            board.RunUntilIdle();
        }

        return board.Monitor.ShutDown();
    }
}
