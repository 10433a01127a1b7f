using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station;

/// <summary>A station's background work, which all ends together.</summary>
internal sealed class BackgroundTasks(TimeProvider time, Problems problems, ErrorLog errors) : IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Task> _tasks = [];

    public void Start(Func<CancellationToken, Task> work) => _tasks.Add(Task.Run(() => work(_stopping.Token)));

    /// <summary>Work that fails is tried again.</summary>
    public void EverySecond(string name, Func<CancellationToken, Task> work) =>
        Start(stopping => RepeatAsync(name, work, stopping));

    public void EverySecond(string name, Action work) => EverySecond(name, stopping => Task.Run(work, stopping));

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await Task.WhenAll(_tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task RepeatAsync(string name, Func<CancellationToken, Task> work, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), time);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            try
            {
                await work(stopping);
                problems.Clear(name);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                if (Database.IsOutage(error))
                    problems.Set(name, Database.ProblemOf(error));
                else
                    errors.Add(name, error);
            }
        }
    }
}
