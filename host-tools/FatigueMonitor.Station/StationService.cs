using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Hosting.WindowsServices;
using Microsoft.Extensions.Logging;

namespace FatigueMonitor.Station;

/// <summary>Runs a station in a terminal, under systemd, or as a Windows service.</summary>
public static partial class StationService
{
    /// <param name="options">The station's.</param>
    /// <param name="warn">A Windows service has no terminal, and writes to the event log instead.</param>
    /// <param name="onStarted">Called once it listens.</param>
    /// <param name="cancellation">Stops it.</param>
    public static Task RunAsync(
        StationOptions options,
        Action<string> warn,
        Action<RunningStation> onStarted,
        CancellationToken cancellation
    ) =>
        WindowsServiceHelpers.IsWindowsService()
            ? RunAsWindowsServiceAsync(options, onStarted)
            : ServeAsync(options, warn, onStarted, cancellation);

    private static async Task ServeAsync(
        StationOptions options,
        Action<string> warn,
        Action<RunningStation> onStarted,
        CancellationToken cancellation
    )
    {
        await using var station = await RunningStation.StartAsync(options, warn, cancellation);
        onStarted(station);

        // It does nothing unless systemd has asked to be told.
        var systemd = new SystemdNotifier();
        systemd.Notify(ServiceState.Ready);
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        systemd.Notify(ServiceState.Stopping);
    }

    private static async Task RunAsWindowsServiceAsync(StationOptions options, Action<RunningStation> onStarted)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ApplicationName = "FatigueMonitor" });
        builder.Services.AddWindowsService();
        using var host = builder.Build();
        var log = host.Services.GetRequiredService<ILogger<RunningStation>>();
        await host.StartAsync();
        try
        {
            var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
            await ServeAsync(options, message => Warn(log, message), onStarted, stopping);
        }
        catch (Exception error)
        {
            // Windows restarts a service only if it ends without having said that it stopped.
            Warn(log, error.Message);
            Environment.Exit(1);
        }

        await host.StopAsync();
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Text}")]
    private static partial void Warn(ILogger log, string text);
}
