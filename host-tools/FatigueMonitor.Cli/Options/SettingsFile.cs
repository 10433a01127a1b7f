using System.CommandLine;
using System.Text.Json;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Notices;

namespace FatigueMonitor.Cli.Options;

/// <summary>
/// A command's flags as one commented JSON file. --mail-to is "mailTo", and one that repeats is a list.
/// </summary>
internal sealed class SettingsFile
{
    private static readonly Dictionary<string, string> SecretVariables = new()
    {
        ["token"] = StationOptions.TokenVariable,
        ["mqttPassword"] = BrokerUrl.PasswordVariable,
        ["smtpPassword"] = MailSettings.PasswordVariable,
    };

    private readonly Dictionary<string, JsonElement> _values;
    private readonly string _path;

    /// <param name="path">Null for none.</param>
    public SettingsFile(string? path)
    {
        _path = path ?? "";
        _values = path is null ? [] : JsonFile.Read<Dictionary<string, JsonElement>>(path, "settings file");
    }

    /// <summary>From its environment variable, or else from the file.</summary>
    public string? Secret(string variable)
    {
        string key = SecretVariables.Single(secret => secret.Value == variable).Key;
        return Environment.GetEnvironmentVariable(variable) is { Length: > 0 } given ? given
            : _values.TryGetValue(key, out var value) ? Texts(key, value, mayRepeat: false).SingleOrDefault()
            : null;
    }

    /// <summary>The file's settings, as if they were a command line of these options.</summary>
    public ParseResult Parse(IReadOnlyList<Option> options)
    {
        var byKey = options.ToDictionary(KeyOf);
        var words = new List<string>();
        foreach (var (key, value) in _values.Where(setting => !SecretVariables.ContainsKey(setting.Key)))
        {
            var option = byKey.GetValueOrDefault(key)
                ?? throw Refusal(
                    $"'{key}' is no setting.{Suggestion.For(key, [.. byKey.Keys, .. SecretVariables.Keys])}"
                );
            foreach (string text in Texts(key, value, mayRepeat: option.ValueType.IsArray))
                words.AddRange([option.Name, option.HelpName is "FILE" or "DIR" ? Beside(text) : text]);
        }

        // A service starts in any folder, so its history must not depend on that.
        if (_path.Length > 0 && !words.Contains("--data") && !words.Contains("--database"))
            words.AddRange(["--data", Beside(StationOptions.DefaultData)]);

        var command = new Command("settings");
        foreach (var option in options)
            command.Add(option);
        var parsed = command.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Errors is [var error, ..] ? throw Refusal(error.Message) : parsed;
    }

    private static string KeyOf(Option option) =>
        string.Concat(
            option
                .Name[2..]
                .Split('-')
                .Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
        );

    private string Beside(string path) => Path.Combine(Path.GetDirectoryName(Path.GetFullPath(_path))!, path);

    private IEnumerable<string> Texts(string key, JsonElement value, bool mayRepeat) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Number => [value.GetRawText()],
            JsonValueKind.String when value.GetString() is { Length: > 0 } text => [text],
            JsonValueKind.Array when mayRepeat => value.EnumerateArray().SelectMany(item => Texts(key, item, false)),
            _ => throw Refusal($"'{key}' must be one number, or one text that is not empty."),
        };

    private InputException Refusal(string reason) => new($"In the settings file {_path}: {reason}");
}
