using System.CommandLine;
using FatigueMonitor.Analysis;
using FatigueMonitor.Live;
using FatigueMonitor.Station;

namespace FatigueMonitor.Cli.Options;

/// <summary>The station that a live device runs for itself when it is given no broker.</summary>
internal sealed class OwnStationOptions
{
    private readonly Option<string> _data;
    private readonly Option<double?> _port;
    private readonly Option<bool> _noBrowser;
    private readonly AlarmOptions _alarms;
    private readonly Option[] _options;

    public OwnStationOptions(Command command)
    {
        int earlier = command.Options.Count;
        _data = command.AddText(
            "--data DIR",
            $"Where its own dashboard keeps history. Default: the --state folder, or {StationOptions.DefaultData}."
        );
        _port = command.AddNumber(
            "--port PORT",
            "That dashboard's port on 127.0.0.1. Default: 8080, or a free one.",
            0,
            65535
        );
        _alarms = new AlarmOptions(command);
        _options = [.. command.Options.Skip(earlier)];
        _noBrowser = command.AddNoBrowser();
    }

    /// <summary>Null for a device that has a broker.</summary>
    public StationOptions? Read(ParseResult parsed, LiveOptions device)
    {
        if (device.Broker is not null)
        {
            return _options.FirstOrDefault(parsed.IsGiven) is { } stray
                ? throw new InputException(
                    $"{stray.Name} is for its own dashboard, which --mqtt replaces. Leave out one or the other."
                )
                : null;
        }

        return new StationOptions
        {
            DataFolder = parsed.GetValue(_data) ?? device.StateFolder ?? StationOptions.DefaultData,
            Listen = parsed.GetValue(_port) is { } port ? $"127.0.0.1:{port}" : null,
            BrokerPort = 0,
            Alarms = _alarms.Read(new GivenValues(parsed)),
        };
    }

    public bool MayOpenBrowser(ParseResult parsed) => !parsed.GetValue(_noBrowser);
}
