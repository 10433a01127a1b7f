using System.Collections.Concurrent;
using System.Threading.Channels;
using FatigueMonitor.Links;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.RawMode;
using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Storage;
using MQTTnet;

namespace FatigueMonitor.Station.Ingestion;

/// <summary>
/// The one queue from every link to the database. Whatever arrives during a commit makes up the next batch.
/// </summary>
internal sealed class IngestQueue(Ingestor ingestor, TimeProvider time, Problems problems, ErrorLog errors)
{
    private const int LargestBatch = 500;

    private readonly Channel<Entry> _queue = Channel.CreateBounded<Entry>(2000);
    private readonly long[] _counts = new long[Enum.GetValues<Outcome>().Length];
    private readonly ConcurrentDictionary<IConnection, string> _deviceOnPort = [];
    private long _writableSince = time.GetTimestamp();
    private volatile bool _isFailing;

    public event Action<ReplyMessage>? Replied;

    public LiveStrains Strains { get; } = new(time);

    /// <summary>Since the station started, or its database last came back.</summary>
    public TimeSpan WritableFor =>
        _isFailing ? TimeSpan.Zero : time.GetElapsedTime(Interlocked.Read(ref _writableSince));

    public int Waiting => _queue.Reader.Count;

    public long this[Outcome outcome] => Interlocked.Read(ref _counts[(int)outcome]);

    /// <summary>The serial port that a device was the last to be heard on.</summary>
    public IConnection? PortOf(string id) =>
        _deviceOnPort.FirstOrDefault(port => port.Value == id && port.Key.IsConnected).Key;

    public bool WasOnPort(string id) => _deviceOnPort.Any(port => port.Value == id);

    public Outcome Count(Outcome outcome)
    {
        Interlocked.Increment(ref _counts[(int)outcome]);
        return outcome;
    }

    public async Task<Task<Outcome>> EnqueueAsync(MqttApplicationMessage published, bool isRetained)
    {
        if (published.Payload.Length > DeviceMessage.LongestBytes)
            return Task.FromResult(Count(Outcome.Oversized));

        if (published.Payload.Length == 0)
            return Task.FromResult(Outcome.Ignored);

        return Topics.Parse(published) is { } message
            ? await EnqueueAsync(message with { IsRetained = isRetained })
            : Task.FromResult(Count(Outcome.Malformed));
    }

    /// <summary>Waits for room in the queue. The task that it gives ends when the message is on the disk.</summary>
    public async Task<Task<Outcome>> EnqueueAsync(DeviceMessage message)
    {
        if (message is RawMessage raw)
            Strains.Add(raw);

        if (message is TraceMessage { IsLive: true } trace)
            Strains.Add(trace);
        if (message is ReplyMessage reply)
            Replied?.Invoke(reply);

        if (message is RawMessage or ReplyMessage or TraceMessage { IsLive: true })
            return Task.FromResult(Outcome.Ignored);

        var done = new TaskCompletionSource<Outcome>(TaskCreationOptions.RunContinuationsAsynchronously);
        await _queue.Writer.WriteAsync(new Entry(message, done));
        return done.Task;
    }

    public async Task FollowAsync(IConnection connection, CancellationToken cancellation)
    {
        await foreach (var message in connection.Messages.ReadAllAsync(cancellation))
        {
            _deviceOnPort[connection] = message.DeviceId;
            _ = await EnqueueAsync(message);
        }
    }

    /// <summary>For a station that fails to start, and so never runs it.</summary>
    public void Abandon()
    {
        _queue.Writer.TryComplete();
        while (_queue.Reader.TryRead(out var waiting))
            waiting.Done.SetCanceled();
    }

    /// <summary>Runs until cancelled, and then stores what is still queued if it can.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var closing = cancellation.Register(() => _queue.Writer.TryComplete());
        while (await _queue.Reader.WaitToReadAsync(CancellationToken.None))
        {
            var batch = new List<Entry>();
            while (batch.Count < LargestBatch && _queue.Reader.TryRead(out var waiting))
                batch.Add(waiting);

            var outcomes = await StoreAsync([.. batch.Select(entry => entry.Message)], cancellation);
            foreach (var (index, (message, done)) in batch.Index())
            {
                if (outcomes is null)
                    done.SetCanceled(cancellation);
                else
                    done.SetResult(message is SilenceCheck ? outcomes[index] : Count(outcomes[index]));
            }
        }
    }

    /// <summary>Waits out an outage. Gives null if it is cancelled meanwhile.</summary>
    private async Task<Outcome[]?> StoreAsync(DeviceMessage[] messages, CancellationToken cancellation)
    {
        do
        {
            try
            {
                var outcomes = ingestor.Ingest(messages, time.NowMilliseconds());
                if (_isFailing)
                    Interlocked.Exchange(ref _writableSince, time.GetTimestamp());
                _isFailing = false;
                problems.Clear(Problem.Database);
                return outcomes;
            }
            catch (Exception error) when (Database.IsOutage(error))
            {
                _isFailing = true;
                problems.Set(Problem.Database, Database.ProblemOf(error));
                await Task.Delay(1000, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (messages.Length > 1)
                    return await StoreEachAsync(messages, cancellation);
                errors.Add($"Storing a message of {messages[0].DeviceId}", error);
                return [Outcome.Failed];
            }
        } while (!cancellation.IsCancellationRequested);

        return null;
    }

    /// <summary>One message that cannot be stored must not take its batch with it.</summary>
    private async Task<Outcome[]?> StoreEachAsync(DeviceMessage[] messages, CancellationToken cancellation)
    {
        var outcomes = new List<Outcome>();
        foreach (var message in messages)
            outcomes.AddRange(await StoreAsync([message], cancellation) ?? []);

        return outcomes.Count == messages.Length ? [.. outcomes] : null;
    }

    private sealed record Entry(DeviceMessage Message, TaskCompletionSource<Outcome> Done);
}
