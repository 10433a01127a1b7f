using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using FatigueMonitor.Analysis;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Links;
using FatigueMonitor.Station.Messages;
using FatigueMonitor.Station.Storage;
using FatigueMonitor.Station.Web;
using Microsoft.AspNetCore.Builder;
using MQTTnet;
using MQTTnet.Protocol;

namespace FatigueMonitor.Station;

/// <summary>Links, store, alarms and dashboard, running until disposed of.</summary>
public sealed class RunningStation : IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly HttpClient _webhook = new(new SocketsHttpHandler { AllowAutoRedirect = false }) { Timeout = TimeSpan.FromSeconds(10), MaxResponseContentBufferSize = 1 << 20 };
    private readonly List<Task> _tasks = [];
    private readonly Action<string> _warn;
    private IStationBroker? _broker;
    private WebApplication? _web;

    private RunningStation(StationOptions options, Action<string> warn)
    {
        (Options, _warn) = (options, warn);
        Database = Database.Open(options.DataFolder, options.Database, mayCreate: true);
        Alarms = new AlarmTable(options.Webhook is null ? ["mqtt"] : ["mqtt", "webhook"]);
        Intake = new Intake(new Recorder(Database, options, new AlarmRules(options.Alarms, Alarms)), TimeProvider.System, warn);
        _tasks.Add(Task.Run(() => Intake.RunAsync(_stopping.Token)));
    }

    public string DashboardUrl => _web!.Urls.First();

    public string BrokerUrl => _broker!.Url;

    internal static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    internal StationOptions Options { get; }

    internal Database Database { get; }

    internal AlarmTable Alarms { get; }

    internal Intake Intake { get; }

    internal List<SerialConnection> Ports { get; } = [];

    public static async Task<RunningStation> StartAsync(StationOptions options, Action<string> warn, CancellationToken cancellation)
    {
        var address = options.Check();
        var users = options.BrokerUsersFile is null ? null : BrokerUsers.Read(options.BrokerUsersFile);
        var certificate = options.CertificateFile is null ? null : ReadCertificate(options.CertificateFile, options.KeyFile);
        if (certificate is null && !IPAddress.IsLoopback(address.Address))
            warn("Without --tls-cert, the token and passwords cross the network unencrypted.");

        var station = new RunningStation(options, warn);
        try
        {
            await station.OpenAsync(address, certificate, users, cancellation);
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

        await _stopping.CancelAsync();
        await Task.WhenAll(_tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var link in Ports.Append<IAsyncDisposable?>(_broker).OfType<IAsyncDisposable>())
            await link.DisposeAsync();

        _webhook.Dispose();
        Database.Dispose();
    }

    /// <summary>What keeps the station from hearing or storing reports just now.</summary>
    internal List<string> Problems() =>
    [
        .. Intake.Failure is { } failure ? [failure] : Array.Empty<string>(),
        .. _broker!.IsConnected ? Array.Empty<string>() : [$"The broker {_broker.Url} is not connected."],
        .. Ports.Where(port => !port.IsConnected).Select(port => $"The serial port {port.Name} is not connected."),
    ];

    private static X509Certificate2 ReadCertificate(string path, string? keyPath)
    {
        try
        {
            // Windows cannot serve TLS with a key that came straight from PEM.
            using var certificate = X509Certificate2.CreateFromPemFile(path, keyPath);
            return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null, X509KeyStorageFlags.Exportable);
        }
        catch (Exception error) when (error is CryptographicException or IOException or ArgumentException)
        {
            throw new InputException($"The certificate {path} or its key cannot be read. Give PEM files to --tls-cert and --tls-key.", error);
        }
    }

    private async Task OpenAsync(IPEndPoint address, X509Certificate2? certificate, BrokerUsers? users, CancellationToken cancellation)
    {
        if (Options.Broker is { } settings)
        {
            var outside = new OutsideBroker(settings, Database.IsShared, Intake);
            _broker = outside;
            await outside.KeepConnectedAsync(cancellation);
            EverySecond("Reconnecting", outside.KeepConnectedAsync);
        }
        else
        {
            _broker = await ListenAsync(
                Options.BrokerPort ?? (certificate is null ? 1883 : 8883), Options.BrokerPort is null, port => EmbeddedBroker.StartAsync(new IPEndPoint(address.Address, port), certificate, users, Intake));
        }

        Ports.AddRange(Options.SerialPorts.Distinct().Select(name => new SerialConnection(name, mustExist: false)));
        _tasks.AddRange(Ports.Select(ReadAsync));
        _web = await ListenAsync(address.Port, Options.Listen is null, port => WebServer.StartAsync(this, new IPEndPoint(address.Address, port), certificate));

        // Devices get time to find a station that has just started before they are called silent.
        long watchFrom = Now + (long)(Options.Alarms.SilenceSeconds * 1000);
        EverySecond("Watching for silence", _ => Now < watchFrom ? Task.CompletedTask : CheckSilenceAsync());
        EverySecond("Publishing alarms", new Outbox(Database, TimeProvider.System, "mqtt", PublishAsync).DeliverAsync);
        if (Options.Webhook is not null)
            EverySecond("Calling the webhook", new Outbox(Database, TimeProvider.System, "webhook", (_, body, stop) => PostAsync(body, stop)).DeliverAsync);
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

    private async Task ReadAsync(SerialConnection port)
    {
        await foreach (var message in port.Messages.ReadAllAsync(_stopping.Token))
            _ = await Intake.EnqueueAsync(message);
    }

    private async Task CheckSilenceAsync()
    {
        List<string> ids;
        using (var session = Database.Connect())
            ids = session.Query("SELECT id FROM devices WHERE silent_at <= @p0", row => row.GetString(0), Now);

        Task last = Task.CompletedTask;
        foreach (string id in ids)
            last = await Intake.EnqueueAsync(new DeviceMessage(id, Recorder.SilenceCheck));

        await last;
    }

    private Task PublishAsync(string device, string body, CancellationToken cancellation) => _broker!.PublishAsync(
        new MqttApplicationMessageBuilder().WithTopic($"fatigue/{device}/alarm").WithPayload(body).WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce).Build(), cancellation);

    private async Task PostAsync(string body, CancellationToken cancellation)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using var response = await _webhook.PostAsync(Options.Webhook, content, cancellation);
        response.EnsureSuccessStatusCode();
    }

    /// <summary>A chore that fails is tried again, with a warning at most every five minutes.</summary>
    private void EverySecond(string name, Func<CancellationToken, Task> chore) => _tasks.Add(Task.Run(async () =>
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (long warnedAt = 0; await timer.WaitForNextTickAsync(_stopping.Token);)
        {
            try
            {
                await chore(_stopping.Token);
            }
            catch (Exception error) when (!_stopping.IsCancellationRequested)
            {
                if (Now - warnedAt < 300_000)
                    continue;

                warnedAt = Now;
                _warn($"{name} failed, and will be tried again: {error.Message}");
            }
        }
    }));
}
