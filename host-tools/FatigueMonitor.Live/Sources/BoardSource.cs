using System.Diagnostics;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Core;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Links.Boards;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.RawMode;
using FatigueMonitor.Recordings;
using FatigueMonitor.Recordings.Streams;

namespace FatigueMonitor.Live.Sources;

/// <summary>Keeps a board in raw mode, and gives its frames.</summary>
public sealed class BoardSource : IFrameSource
{
    private const string CountedHere =
        "The damage shown is counted here, from now on. "
        + "The board's own ledger and its trip on damage stand still meanwhile.";

    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(1);

    private readonly RawDecoder _decoder = new();
    private readonly DeviceClient _device;
    private readonly int _gauges;
    private readonly FrameFile? _recording;
    private long _renewedAt = Stopwatch.GetTimestamp();
    private long? _next;
    private long _frames;
    private long _lostFrames;

    private BoardSource(DeviceClient device, BoardStatus status, Job job, FrameFile? recording)
    {
        var setup = status.ToSetup();
        _device = device;
        _gauges = job.OnlyPoint().ToMeasuringPoint().Rosette.Gauges;
        _recording = recording;
        State = new SourceState(setup[Setting.RateMillihertz] / 1e3);
        BoardId = status.Id;
        Job = WithVerdictOf(setup, job);
    }

    public SourceState State { get; private set; }

    public string BoardId { get; }

    /// <summary>
    /// Where it was silent, the board's limit holds, and so does its model unless a design curve is in play.
    /// </summary>
    public Job Job { get; }

    /// <param name="device">Its connection stays the caller's to dispose of.</param>
    /// <param name="job">Of one point, with the board's rosette.</param>
    /// <param name="recordPath">A new CSV file for the frames, or null.</param>
    /// <param name="listener">Told where the host's figures will differ from the board's.</param>
    public static async Task<BoardSource> StartAsync(
        DeviceClient device,
        Job job,
        string? recordPath,
        ILiveListener listener
    )
    {
        var point = job.OnlyPoint().ToMeasuringPoint();
        var board = await device.StatusAsync();
        foreach (var part in board.PartsLacking(point))
        {
            if (part.IsRosette)
                throw OtherRosette(part, point);

            listener.Warn(
                $"The board counts with {part.Words}, but the host will not. To match it, give its job with --job."
            );
        }

        await device.QueryAsync("raw on");
        listener.Warn(CountedHere);
        return new BoardSource(
            device,
            board,
            job,
            recordPath is null ? null : new FrameFile(recordPath, point.Rosette.Gauges)
        );
    }

    public IEnumerable<FrameBatch> Read(TimeSpan patience)
    {
        if (Stopwatch.GetElapsedTime(_renewedAt) > Renewal)
        {
            _renewedAt = Stopwatch.GetTimestamp();
            TrySend("raw on codes");
        }

        var messages = _device.Connection.Messages;
        if (messages.Count == 0)
            Thread.Sleep(patience);

        for (int left = messages.Count; left > 0 && messages.TryRead(out var message); left--)
        {
            if (!_device.IsSenderOf(message))
                continue;

            if (message is ReportMessage { IsRetained: false } report)
                State = State with { Board = report };
            else if (message is RawMessage raw && _decoder.Decode(raw) is { Count: > 0 } frames)
                yield return ToBatch(frames);
        }
    }

    public void Dispose()
    {
        TrySend("raw off");
        _recording?.Dispose();
    }

    private static Job WithVerdictOf(Setup board, Job job)
    {
        var model = (DamageModel)board[Setting.Model];
        DamageModel? kept = job.OnlyPoint().DesignCurve is null && model != DamageModel.Sn ? model : null;
        return job with
        {
            Model = job.Model ?? kept,
            DamageLimit = job.DamageLimit ?? (board[Setting.DamageLimitPpm] / 1e6),
        };
    }

    private static InputException OtherRosette(BoardPart rosette, MeasuringPoint point) =>
        new(
            $"The board has the {rosette.Words}, not {point.Rosette}. Give that with --rosette, or its job with --job."
        );

    private FrameBatch ToBatch(RawFrames frames)
    {
        // A board that has restarted numbers its frames anew, and does not know how many it has missed.
        long? lost = frames.First >= _next ? frames.First - _next : null;
        _next = frames.End;
        _lostFrames += lost ?? 0;
        State = State with { Rate = frames.Rate };

        double[][] readings = [.. frames.Microstrain.Chunk(Engine.Gauges).Select(frame => frame[.._gauges])];
        foreach (var (index, frame) in readings.Index())
            _recording?.Write((_frames + _lostFrames + index) / frames.Rate, frame);

        _recording?.Flush();
        double[] intervals =
        [
            (1 + lost) / frames.Rate ?? double.NaN,
            .. Enumerable.Repeat(1 / frames.Rate, frames.Count - 1),
        ];
        var block = new FrameBlock(readings.SelectMany(frame => frame).ToArray(), _gauges, Intervals: intervals);
        _frames += frames.Count;
        return new FrameBatch(_frames - frames.Count, block, (lost ?? 0) / frames.Rate);
    }

    private void TrySend(string command)
    {
        try
        {
            _device
                .Connection.SendAsync(_device.Address ?? "", command, CancellationToken.None)
                .GetAwaiter()
                .GetResult();
        }
        catch (IOException)
        {
            // The stream then stalls, which is shown, and raw mode lapses by itself.
        }
    }
}
