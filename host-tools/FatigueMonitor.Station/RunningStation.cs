using System.Net;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Brokers;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Storage;
using FatigueMonitor.Station.Web;
using Microsoft.AspNetCore.Builder;

namespace FatigueMonitor.Station;

/// <summary>Joins links, store, alarms and dashboard, which run until it is disposed of.</summary>
public sealed class RunningStation : IAsyncDisposable
{
    private readonly BackgroundTasks _tasks;
    private readonly Webhook? _webhook;
    private readonly Action<string> _warn;
    private IStationBroker? _broker;
    private WebApplication? _web;

    private RunningStation(StationOptions options, Action<string> warn)
    {
        Options = options;
        _warn = warn;
        Database = Database.Open(options.DataFolder, options.Database, mayCreate: true);
        _webhook = options.Webhook is null ? null : new Webhook(options.Webhook);
        Alarms = new AlarmTable(_webhook is null ? [Outbox.Mqtt] : [Outbox.Mqtt, Outbox.Webhook]);
        Ingestor = new Ingestor(Database, options, new AlarmRules(options.Alarms, Alarms));
        Queue = new IngestQueue(Ingestor, options.Time, warn);
        _tasks = new BackgroundTasks(options.Time, warn);
        _tasks.Start(Queue.RunAsync);
    }

    public string DashboardUrl => _web!.Urls.First();

    public string BrokerUrl => _broker!.Url;

    internal long Now => Options.Time.NowMilliseconds();

    internal StationOptions Options { get; }

    internal Database Database { get; }

    internal AlarmTable Alarms { get; }

    internal Ingestor Ingestor { get; }

    internal IngestQueue Queue { get; }

    internal DeviceCommands Commands => new(this);

    internal IStationBroker Broker => _broker!;

    internal List<SerialConnection> Ports { get; } = [];

    public static async Task<RunningStation> StartAsync(
        StationOptions options,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var address = OptionsCheck.Require(options);
        var users = options.BrokerUsersFile is { } usersFile ? BrokerUsers.Read(usersFile) : null;
        var certificate = options.CertificateFile is { } file ? ServerCertificate.Read(file, options.KeyFile) : null;
        if (certificate is null && !IPAddress.IsLoopback(address.Address))
            warn("Without --tls-cert, the token and passwords cross the network unencrypted.");

        var station = new RunningStation(options, warn);
        try
        {
            await station.OpenBrokerAsync(address.Address, certificate, users, cancellation);
            station.OpenPorts();
            await station.OpenDashboardAsync(address, certificate);
            station.StartAlarms();
            return station;
        }
        catch
        {
            await station.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_web is not null)
        {
            await _web.StopAsync();
            await _web.DisposeAsync();
        }

        await _tasks.DisposeAsync();
        foreach (var port in Ports)
            await port.DisposeAsync();

        if (_broker is not null)
            await _broker.DisposeAsync();

        _webhook?.Dispose();
        Database.Dispose();
    }

    /// <summary>What keeps the station from hearing or storing reports just now.</summary>
    internal IEnumerable<string> Problems()
    {
        if (Queue.Failure is { } failure)
            yield return failure;

        if (!Broker.IsConnected)
            yield return $"The broker {Broker.Url} is not connected.";

        foreach (var port in Ports.Where(port => !port.IsConnected))
            yield return $"The serial port {port.Name} is not connected.";
    }

    private static Task CheckAsync(SerialConnection port) =>
        port is { IsConnected: false, Failure: { } failure } ? throw new IOException(failure) : Task.CompletedTask;

    private async Task OpenBrokerAsync(
        IPAddress address,
        X509Certificate2? certificate,
        BrokerUsers? users,
        CancellationToken cancellation
    )
    {
        if (Options.Broker is { } settings)
        {
            var outside = new OutsideBroker(settings, Database.IsShared, Queue);
            _broker = outside;
            await outside.KeepConnectedAsync(cancellation);
            _tasks.EverySecond("Reconnecting", outside.KeepConnectedAsync);
            return;
        }

        Task<EmbeddedBroker> Start(int port) =>
            EmbeddedBroker.StartAsync(new IPEndPoint(address, port), certificate, users, Queue);
        int wanted = Options.BrokerPort ?? Links.Mqtt.BrokerUrl.DefaultPort(usesTls: certificate is not null);
        _broker = await ListenAsync(wanted, mayMove: Options.BrokerPort is null, Start);
    }

    private void OpenPorts()
    {
        foreach (string name in Options.SerialPorts.Distinct())
        {
            var port = new SerialConnection(name, mustExist: false);
            Ports.Add(port);
            _tasks.Start(stopping => Queue.FollowAsync(port, stopping));
            _tasks.EverySecond($"Reading {name}", _ => CheckAsync(port));
        }
    }

    private async Task OpenDashboardAsync(IPEndPoint address, X509Certificate2? certificate)
    {
        Task<WebApplication> Start(int port) =>
            WebServer.StartAsync(this, new IPEndPoint(address.Address, port), certificate);
        _web = await ListenAsync(address.Port, mayMove: Options.Listen is null, Start);
    }

    private void StartAlarms()
    {
        var silence = new SilenceWatch(Database, Queue, Options.Time, Options.Alarms.SilenceSeconds);
        _tasks.EverySecond("Watching for silence", silence.CheckAsync);
        _tasks.EverySecond(
            "Publishing alarms",
            new Outbox(Database, Options.Time, Outbox.Mqtt, Broker.PublishAlarmAsync).DeliverAsync
        );
        if (_webhook is not null)
        {
            var outbox = new Outbox(Database, Options.Time, Outbox.Webhook, _webhook.PostAsync);
            _tasks.EverySecond("Calling the webhook", outbox.DeliverAsync);
        }
    }

    private async Task<T> ListenAsync<T>(int port, bool mayMove, Func<int, Task<T>> listen)
    {
        try
        {
            return await listen(port);
        }
        catch (IOException) when (mayMove)
        {
            _warn($"Port {port} is taken, so a free one is used instead.");
            return await listen(0);
        }
    }
}
