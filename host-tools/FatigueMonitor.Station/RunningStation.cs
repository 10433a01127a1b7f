using System.Net;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Brokers;
using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Runs;
using FatigueMonitor.Station.Security;
using FatigueMonitor.Station.Storage;
using FatigueMonitor.Station.Web;
using Microsoft.AspNetCore.Builder;

namespace FatigueMonitor.Station;

/// <summary>Joins links, store, alarms and dashboard, which run until it is disposed of.</summary>
public sealed class RunningStation : IAsyncDisposable
{
    private readonly Problems _problems = new();
    private readonly BackgroundTasks _tasks;
    private readonly Action<string> _warn;
    private readonly List<INoticeTarget> _targets = [];
    private readonly List<WebCall> _calls = [];
    private IStationBroker? _broker;
    private WebApplication? _web;

    private RunningStation(StationOptions options, Action<string> warn)
    {
        Options = options;
        _warn = warn;
        if (options.Mail is { } mail)
            _targets.Add(new Mailer(mail, _problems));
        if (options.Webhook is { } webhook)
            _targets.Add(new Webhook(Call(webhook, options.WebhookHeaders)));

        Database = Database.OpenForStation(options.DataFolder, options.Database, _problems);
        Errors = new ErrorLog(options.Time, warn);
        Alarms = new AlarmTable(_targets.Select(target => target.Name), () => PublicUrl);
        Ingestor = new Ingestor(Database, options, Alarms);
        Queue = new IngestQueue(Ingestor, options.Time, _problems, Errors);
        Silence = new SilenceWatch(this);
        _tasks = new BackgroundTasks(options.Time, _problems, Errors);
    }

    public string DashboardUrl => _web!.Urls.First();

    public string BrokerUrl => _broker!.Url;

    /// <summary>The dashboard's address for others, with no slash at its end.</summary>
    internal string PublicUrl => PublicAddress.Of(Options, new Uri(DashboardUrl));

    internal long Now => Options.Time.NowMilliseconds();

    internal StationOptions Options { get; }

    internal Database Database { get; }

    internal ErrorLog Errors { get; }

    internal AlarmTable Alarms { get; }

    internal Ingestor Ingestor { get; }

    internal IngestQueue Queue { get; }

    internal SilenceWatch Silence { get; }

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
        var users = options.BrokerUsersFile is { } usersFile
            ? new WatchedFiles<BrokerUsers>("users file", [usersFile], () => BrokerUsers.Read(usersFile))
            : null;
        var certificate = options.CertificateFile is { } file ? new ServerCertificate(file, options.KeyFile) : null;
        foreach (string caution in OptionsCheck.Cautions(options, address, users?.Current))
            warn(caution);

        var station = new RunningStation(options, warn);
        try
        {
            await station.OpenBrokerAsync(address.Address, certificate, users, cancellation);
            station.OpenPorts();
            await station.OpenDashboardAsync(address, certificate);
            station._tasks.EverySecond("Reading the certificate", () => certificate?.Refresh(station._problems));
            station._tasks.EverySecond("Reading the users file", () => users?.Refresh(station._problems));
            station.StartWork();
            return station;
        }
        catch
        {
            station.Queue.Abandon();
            await station.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_web is not null)
            await _web.StopAsync();
        await _tasks.DisposeAsync();
        foreach (var port in Ports)
            await port.DisposeAsync();
        if (_broker is not null)
            await _broker.DisposeAsync();
        if (_web is not null)
            await _web.DisposeAsync();
        _calls.ForEach(call => call.Dispose());
        Database.Dispose();
    }

    /// <summary>What keeps the station from hearing, storing or announcing just now. It needs no database.</summary>
    internal IEnumerable<Problem> Problems()
    {
        static Problem OfPort(SerialConnection port) =>
            new(Problem.SerialPort, $"The serial port {port.Name} is not connected. {port.Failure}")
            {
                Key = $"serial port {port.Name}",
            };

        string locked = string.Join(", ", Ingestor.LockedIds.Take(5));
        Problem?[] problems =
        [
            .. _problems.All,
            Broker.Failure is { } failure ? new Problem(Problem.Broker, failure) : null,
            .. Ports.Where(port => port is { IsConnected: false, Failure: not null }).Select(OfPort),
            locked == ""
                ? null
                : new Problem(
                    "locked rows",
                    $"Another program has locked {locked} in the database, so their reports are dropped."
                ),
            Errors.Problem,
        ];
        return problems.OfType<Problem>().DistinctBy(problem => problem.Key);
    }

    private WebCall Call(string url, IEnumerable<string> headers)
    {
        _calls.Add(new WebCall(url, headers));
        return _calls[^1];
    }

    private async Task OpenBrokerAsync(
        IPAddress address,
        ServerCertificate? certificate,
        WatchedFiles<BrokerUsers>? users,
        CancellationToken cancellation
    )
    {
        if (Options.Broker is { } settings)
        {
            var outside = new OutsideBroker(settings, Database.IsShared, Queue);
            _broker = outside;
            await outside.StartAsync(cancellation);
        }
        else
        {
            Task<EmbeddedBroker> Start(int port) =>
                EmbeddedBroker.StartAsync(new IPEndPoint(address, port), certificate, users, this);
            int wanted = Options.BrokerPort ?? Links.Mqtt.BrokerUrl.DefaultPort(usesTls: certificate is not null);
            _broker = await ListenAsync(wanted, mayMove: Options.BrokerPort is null, Start);
        }

        _targets.Add(_broker);
    }

    private void OpenPorts()
    {
        foreach (string name in Options.SerialPorts.Distinct())
        {
            var port = SerialConnection.Hold(name);
            Ports.Add(port);
            _tasks.Start(stopping => Queue.FollowAsync(port, stopping));
        }
    }

    private async Task OpenDashboardAsync(IPEndPoint address, ServerCertificate? certificate)
    {
        Task<WebApplication> Start(int port) =>
            WebServer.StartAsync(this, new IPEndPoint(address.Address, port), certificate);
        _web = await ListenAsync(address.Port, mayMove: Options.Listen is null, Start);
    }

    /// <summary>Messages wait until now, since an alarm's link needs the dashboard's address.</summary>
    private void StartWork()
    {
        var couriers = _targets.ConvertAll(target => new Courier(target, Database, Options.Time, _problems));
        var watch = new ProblemWatch(this, couriers, _warn);
        watch.Check();

        _tasks.Start(Queue.RunAsync);
        _tasks.EverySecond("Serving the broker", Broker.MaintainAsync);
        _tasks.EverySecond("Watching for silence", Silence.CheckAsync);
        _tasks.EverySecond("Watching for problems", watch.Check);
        _tasks.EverySecond(Database.Opening, new Upkeep(this, _targets.Select(target => target.Name)).Run);
        foreach (var courier in couriers)
        {
            _tasks.EverySecond($"Sending alarms by {courier.Name}", courier.DeliverStoredAsync);
            _tasks.EverySecond($"Sending problems by {courier.Name}", courier.DeliverPostedAsync);
        }

        if (Options.Heartbeat is { } url)
            _tasks.EverySecond("Sending the heartbeat", new Heartbeat(this, Call(url, []), _problems).BeatAsync);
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
