using System.CommandLine;
using FatigueMonitor.Station;

namespace FatigueMonitor.Cli.Options;

/// <summary>Where a station keeps its history, for a command that works on that directly.</summary>
internal sealed class StoreOptions(Command command)
{
    private readonly Option<string> _data = command.AddText(
        "--data DIR",
        $"The station's folder. Default: {StationOptions.DefaultData}."
    );
    private readonly Option<string> _database = command.AddText(
        "--database CONNECTION",
        "Or its PostgreSQL connection string."
    );
    private readonly Option<string> _settings = command.AddText("--settings FILE", "Or its settings file.");

    public Option[] Options => [_data, _database, _settings];

    public (string? Folder, string? Connection) Read(ParseResult parsed)
    {
        if (parsed.IsGiven(_data) || parsed.IsGiven(_database) || parsed.GetValue(_settings) is not { } path)
            return (parsed.GetValue(_data), parsed.GetValue(_database));

        var station = ServeOptions.FromFile(path);
        return (station.DataFolder, station.Database);
    }
}
