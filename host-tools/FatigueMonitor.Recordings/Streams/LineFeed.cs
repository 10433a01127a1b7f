using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using FatigueMonitor.Recordings.Files;
using FatigueMonitor.Recordings.Text;

namespace FatigueMonitor.Recordings.Streams;

/// <summary>Reads a stream's lines on a thread of its own, so that nobody else has to wait for them.</summary>
public sealed class LineFeed : IDisposable
{
    /// <summary>Beyond this many, the writer has to wait.</summary>
    private const int MostWaiting = 16_384;

    private readonly BlockingCollection<byte[]> _lines = new(MostWaiting);
    private readonly CancellationTokenSource _closing = new();
    private Exception? _failure;

    /// <param name="stream">It is disposed of at its end.</param>
    public LineFeed(Stream stream) => new Thread(() => Read(stream)) { IsBackground = true }.Start();

    public bool HasEnded => _lines.IsCompleted && _failure is null;

    /// <summary>
    /// The last line, if it had no line end. It comes only at the end, and not from <see cref="Take"/>.
    /// </summary>
    public byte[]? UnfinishedLine { get; private set; }

    /// <summary>Waits so long for a first line, and gives it with those that are waiting.</summary>
    public List<byte[]> Take(TimeSpan patience)
    {
        var lines = new List<byte[]>();
        while (
            lines.Count < MostWaiting && _lines.TryTake(out byte[]? line, lines.Count == 0 ? patience : TimeSpan.Zero)
        )
        {
            lines.Add(line);
        }

        if (lines.Count == 0 && _lines.IsCompleted && _failure is not null)
            ExceptionDispatchInfo.Throw(_failure);

        return lines;
    }

    /// <summary>A read of a pipe cannot be interrupted, so the thread ends only with the next line.</summary>
    public void Dispose() => _closing.Cancel();

    private void Read(Stream stream)
    {
        try
        {
            using var source = new ForwardStream(stream, isLive: true);
            ForeignFormats.Refuse(source.Start);
            for (var lines = new StreamLines(source, passesZeros: true); lines.TryRead(out var line); )
            {
                if (lines.IsUnfinished)
                    UnfinishedLine = line.ToArray();
                else
                    _lines.Add(line.ToArray(), _closing.Token);
            }
        }
        catch (OperationCanceledException)
        {
            // Reading was stopped on purpose.
        }
        catch (Exception error)
        {
            _failure = error;
        }
        finally
        {
            _lines.CompleteAdding();
            stream.Dispose();
        }
    }
}
