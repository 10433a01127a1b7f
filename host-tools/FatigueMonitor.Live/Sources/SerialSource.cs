using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>
/// A serial port that prints rows of numbers; or, if it turns out to have a board on it, that board in raw mode.
/// </summary>
public sealed class SerialSource : IFrameSource
{
    private readonly string _name;
    private readonly int _baud;
    private readonly Job _job;
    private readonly ILiveListener _listener;
    private readonly SerialRows _port;
    private IFrameSource _source;
    private SerialConnection? _board;

    public SerialSource(string name, int baud, Job job, ILiveListener listener)
    {
        _name = name;
        _baud = baud;
        _job = job;
        _listener = listener;
        _port = new SerialRows(name, baud);
        _source = new RowSource(name, () => _port, job, listener);
    }

    public SourceState State =>
        _board is not null ? _source.State : _source.State with { HasEnded = false, Obstacle = Obstacle };

    private string Obstacle =>
        _port.Failure
        ?? $"{_source.State.Obstacle} Check that {_name} prints at {_baud} baud, or give --baud.".TrimStart();

    public IEnumerable<FrameBatch> Read(TimeSpan patience)
    {
        if (_board is not null || !_port.HasHeardBoard)
            return _source.Read(patience);

        _port.Stop();
        _source.Dispose();
        _board = new SerialConnection(_name);
        var device = new DeviceClient(_board, null, CancellationToken.None);
        _source = BoardSource.StartAsync(device, _job, null, _listener).GetAwaiter().GetResult();

        // What a board prints as it starts is no recording.
        return [new FrameBatch(0, new FrameBlock(default, 1)) { Replaces = true }];
    }

    public IEnumerable<FrameBatch> ReadLast() => _source.ReadLast();

    public void Dispose()
    {
        _source.Dispose();
        _port.Stop();
        _board?.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }
}
