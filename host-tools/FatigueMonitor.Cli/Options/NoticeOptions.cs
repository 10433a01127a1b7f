using System.CommandLine;
using FatigueMonitor.Station;
using FatigueMonitor.Station.Notices;

namespace FatigueMonitor.Cli.Options;

/// <summary>Where a station sends its alarms.</summary>
internal sealed class NoticeOptions(Command command)
{
    private static readonly StationOptions Defaults = new();

    private readonly Option<string> _webhook = command.AddText(
        "--webhook URL",
        "Post each alarm here as JSON. A user and password in it are sent as basic authentication."
    );
    private readonly Option<string[]> _headers = command.AddTexts(
        "--webhook-header HEADER",
        "Such as \"Authorization: Bearer …\". May be repeated."
    );
    private readonly Option<string> _smtp = command.AddText(
        "--smtp URL",
        "A mail server: smtp://[user@]host:port or smtps://. "
            + $"The password is read from {MailSettings.PasswordVariable}."
    );
    private readonly Option<string> _smtpCa = command.AddText(
        "--smtp-ca FILE",
        "The certificate of the authority that signed the mail server's."
    );
    private readonly Option<string[]> _to = command.AddTexts(
        "--mail-to ADDRESS",
        "Send each alarm here. May be repeated."
    );
    private readonly Option<string> _from = command.AddText(
        "--mail-from ADDRESS",
        "The sender. Default: the first recipient."
    );
    private readonly Option<string> _publicUrl = command.AddText(
        "--public-url URL",
        "The dashboard's address for links in alarms. Default: by --host-name and --listen."
    );
    private readonly Option<string> _heartbeat = command.AddText(
        "--heartbeat URL",
        "Call this watcher's address for as long as the station has no problem."
    );
    private readonly Option<double?> _beat = command.AddNumber(
        "--heartbeat-seconds N",
        $"How often. Default: {Defaults.HeartbeatSeconds}.",
        1,
        86_400
    );

    public StationOptions Over(StationOptions options, GivenValues given, SettingsFile file)
    {
        var mail = new MailSettings(given.GetValue(_smtp) ?? "", given.GetValue(_to) ?? [])
        {
            From = given.GetValue(_from),
            CaFile = given.GetValue(_smtpCa),
            Password = file.Secret(MailSettings.PasswordVariable),
        };
        return options with
        {
            Webhook = given.GetValue(_webhook),
            WebhookHeaders = given.From(_webhook, _headers).GetValue(_headers) ?? [],
            Mail = mail is { Server: "", To: [], From: null, CaFile: null } ? null : mail,
            PublicUrl = given.GetValue(_publicUrl),
            Heartbeat = given.GetValue(_heartbeat),
            HeartbeatSeconds = given.GetValue(_beat) ?? Defaults.HeartbeatSeconds,
        };
    }
}
