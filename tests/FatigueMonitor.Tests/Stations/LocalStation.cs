using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using FatigueMonitor.Station;

namespace FatigueMonitor.Tests.Stations;

/// <summary>A station on free ports of loopback, with a folder of its own.</summary>
internal sealed class LocalStation(TempFolder folder, RunningStation station, ConcurrentQueue<string> log)
    : IAsyncDisposable
{
    public RunningStation Running { get; private set; } = station;

    public HttpClient Http { get; private set; } = new() { BaseAddress = new Uri(station.DashboardUrl) };

    public IEnumerable<string> Log => log;

    /// <summary>Those that name its store to a command.</summary>
    public string[] StoreFlags =>
        Running.Options.Database is { } connection ? ["--database", connection] : ["--data", folder.Root];

    public static async Task<LocalStation> StartAsync(StationOptions? options = null)
    {
        var folder = new TempFolder();
        var log = new ConcurrentQueue<string>();
        options ??= new StationOptions();
        options = options with
        {
            Listen = "127.0.0.1:0",
            BrokerPort = options.Broker is null ? 0 : null,
            DataFolder = options.Database is null ? folder.Root : null,
        };
        return new LocalStation(
            folder,
            await RunningStation.StartAsync(options, log.Enqueue, CancellationToken.None),
            log
        );
    }

    /// <summary>Starts it again on the same folder, and on new ports.</summary>
    public async Task RestartAsync(Action? meanwhile = null)
    {
        Http.Dispose();
        await Running.DisposeAsync();
        meanwhile?.Invoke();
        Running = await RunningStation.StartAsync(Running.Options, log.Enqueue, CancellationToken.None);
        Http = new HttpClient { BaseAddress = new Uri(Running.DashboardUrl) };
    }

    public async Task<JsonArray> ListAsync(string path) => JsonNode.Parse(await Http.GetStringAsync(path))!.AsArray();

    public async Task<JsonArray> ListWhenAsync(string path, Func<JsonArray, bool> condition)
    {
        for (long end = Environment.TickCount64 + 60_000; ; await Task.Delay(50))
        {
            var list = await ListAsync(path);
            if (condition(list))
                return list;

            Assert.IsLessThan(end, Environment.TickCount64, $"Gave up waiting: {list.ToJsonString()}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await Running.DisposeAsync();
        folder.Dispose();
        Console.Error.WriteLine(string.Join('\n', log));
    }
}
