using FatigueMonitor.Links;
using FatigueMonitor.Links.Messages;
using FatigueMonitor.Live.Tracking;
using Spectre.Console;

namespace FatigueMonitor.Cli.Printing;

/// <summary>
/// Shows a connection's devices until cancelled: as a table that keeps up to date, or as a line for each report.
/// </summary>
internal sealed class LiveView(Terminal terminal, IConnection connection, bool asJson)
{
    private const int MostDevices = 10_000;
    private const int ReportsBeforeHint = 5;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly SortedDictionary<string, TrackedDevice> _devices = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Presence> _shownPresence = [];
    private long _shownDropped;
    private long _othersReports;

    /// <summary>Shows only this device.</summary>
    public string? DeviceId { get; init; }

    private bool IsTable => terminal.OutputIsScreen && !asJson;

    public Task RunAsync(CancellationToken cancellation)
    {
        Task KeepDrawn(LiveDisplayContext live) => FollowAsync(() => live.UpdateTarget(Render()), cancellation);
        return IsTable
            ? terminal.Screen().Live(Render()).Cropping(VerticalOverflowCropping.Bottom).StartAsync(KeepDrawn)
            : FollowAsync(PrintChanges, cancellation);
    }

    private Rows Render() => DeviceTableView.Render(_devices.Values, connection);

    private async Task FollowAsync(Action onTick, CancellationToken cancellation)
    {
        for (bool isLast = false; !isLast; )
        {
            isLast = cancellation.IsCancellationRequested;
            using var tick = new CancellationTokenSource(isLast ? TimeSpan.FromMilliseconds(20) : Tick);
            try
            {
                while (true)
                    Take(await connection.Messages.ReadAsync(tick.Token));
            }
            catch (OperationCanceledException)
            {
                onTick();
            }
        }
    }

    private void Take(DeviceMessage message)
    {
        string id = message.DeviceId;
        if (id != (DeviceId ?? id))
        {
            if (
                _devices.Count == 0
                && message is ReportMessage { IsRetained: false }
                && ++_othersReports == ReportsBeforeHint
            )
            {
                terminal.Warn($"Nothing has come from {DeviceId} yet, but {id} is reporting.");
            }

            return;
        }

        if (_devices.Count == MostDevices && !_devices.ContainsKey(id))
            return;

        if (!_devices.TryGetValue(id, out var device))
            _devices[id] = device = new TrackedDevice(id, TimeProvider.System);

        if (device.Apply(message) && message is ReportMessage report && !IsTable)
            Print(device, report);
    }

    private void Print(TrackedDevice device, ReportMessage report)
    {
        if (asJson)
            terminal.PrintJson(report.Json);
        else
            terminal.Print(DeviceLine.Of(device).Select(line => $"{DateTime.Now:HH:mm:ss}  {line}"));
    }

    private void PrintChanges()
    {
        foreach (var device in _devices.Values)
        {
            var presence = device.Presence;
            if (
                presence is Presence.Offline or Presence.Silent
                && presence != _shownPresence.GetValueOrDefault(device.Id)
            )
            {
                terminal.Warn(
                    $"{device.Id} is {presence.ToString().ToLowerInvariant()}; its figures are no longer current."
                );
            }

            _shownPresence[device.Id] = presence;
        }

        if (connection.Dropped > _shownDropped)
        {
            _shownDropped = connection.Dropped;
            terminal.Warn($"{_shownDropped} corrupt, cut or over-long messages dropped so far.");
        }
    }
}
