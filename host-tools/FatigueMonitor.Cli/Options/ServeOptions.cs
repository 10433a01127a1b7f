using System.CommandLine;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;

namespace FatigueMonitor.Cli.Options;

/// <summary>A station's settings.</summary>
internal sealed class ServeOptions(Command command)
{
    private static readonly StationOptions Defaults = new();

    private readonly Option<string> _settings = command.AddText(
        "--settings FILE",
        "All of these flags in one file, as fatigue init station writes it."
    );
    private readonly Option<string[]> _serial = command.AddTexts(
        "--serial PORT",
        "A serial port with a board on it, on Linux best from /dev/serial/by-id. May be repeated."
    );
    private readonly Option<string> _mqtt = command.AddText(
        "--mqtt URL",
        $"An outside broker, in place of the embedded one. The password is read from {BrokerUrl.PasswordVariable}."
    );
    private readonly Option<string> _ca = command.AddText(
        "--mqtt-ca FILE",
        "The certificate of the authority that signed the outside broker's."
    );
    private readonly Option<string> _data = command.AddText(
        "--data DIR",
        $"Where history is kept. Default: {StationOptions.DefaultData}."
    );
    private readonly Option<string> _database = command.AddText(
        "--database CONNECTION",
        "A PostgreSQL connection string. Stations with the same one, and the same --mqtt, share the load."
    );
    private readonly Option<string> _listen = command.AddText(
        "--listen HOST:PORT",
        "The dashboard's address. Default: 127.0.0.1:8080. "
            + $"Beyond loopback it needs {StationOptions.TokenVariable} and --broker-users."
    );
    private readonly Option<string[]> _hostNames = command.AddTexts(
        "--host-name NAME",
        "A name by which browsers reach the station. May be repeated."
    );
    private readonly Option<double?> _brokerPort = command.AddNumber(
        "--broker-port PORT",
        "The embedded broker's port. Default: 1883, or 8883 with TLS.",
        0,
        65535
    );
    private readonly Option<string> _users = command.AddText(
        "--broker-users FILE",
        "Who may use the embedded broker. See fatigue station add-user."
    );
    private readonly Option<string> _certificate = command.AddText(
        "--tls-cert FILE",
        "A PEM certificate and its chain, for the dashboard and the embedded broker."
    );
    private readonly Option<string> _key = command.AddText("--tls-key FILE", "Its PEM private key.");
    private readonly NoticeOptions _notices = new(command);
    private readonly AlarmOptions _alarms = new(command);
    private readonly Option<double?> _window = command.AddNumber(
        "--rate-window SECONDS",
        "Take every rate over this much running time. Default: up to four weeks for life, and an hour for rate.",
        60,
        1e8
    );
    private readonly Option<double?> _mostDevices = command.AddNumber(
        "--max-devices N",
        $"Refuse new ids beyond this many. Default: {Defaults.MostDevices}.",
        1,
        1e7
    );

    public static StationOptions FromFile(string path)
    {
        var command = new Command("serve");
        return new ServeOptions(command).Read(command.Parse([]), path);
    }

    public StationOptions Read(ParseResult parsed) => Read(parsed, parsed.GetValue(_settings));

    private StationOptions Read(ParseResult parsed, string? settingsPath)
    {
        var file = new SettingsFile(settingsPath);
        var given = new GivenValues(
            parsed,
            file.Parse([.. command.Options.Except([_settings]).Where(option => option.Name != "--seconds")])
        );
        var store = given.From(_data, _database);
        var broker = given.GetValue(_mqtt) is { } url ? BrokerUrl.Parse(url, given.GetValue(_ca)) : null;
        if (broker is { Password: "" })
            broker.Password = file.Secret(BrokerUrl.PasswordVariable) ?? "";

        var options = new StationOptions
        {
            SerialPorts = given.GetValue(_serial) ?? [],
            Broker = broker,
            DataFolder = store.GetValue(_data),
            Database = store.GetValue(_database),
            Listen = given.GetValue(_listen),
            HostNames = given.GetValue(_hostNames) ?? [],
            BrokerPort = (int?)given.GetValue(_brokerPort),
            BrokerUsersFile = given.GetValue(_users),
            Token = file.Secret(StationOptions.TokenVariable),
            CertificateFile = given.GetValue(_certificate),
            KeyFile = given.GetValue(_key),
            RateWindows = given.GetValue(_window) is { } seconds ? new(seconds, HasLongRun: false) : new(),
            MostDevices = (int?)given.GetValue(_mostDevices) ?? Defaults.MostDevices,
            Alarms = _alarms.Read(given),
        };
        return _notices.Over(options, given, file);
    }
}
