using System.Net;
using FatigueMonitor.Analysis;
using FatigueMonitor.Links.Serial;
using FatigueMonitor.Station.Notices;
using FatigueMonitor.Station.Security;

namespace FatigueMonitor.Station;

/// <summary>Refuses settings that contradict each other, or that would leave a station open to the network.</summary>
internal static class OptionsCheck
{
    private const int ShortestToken = 16;
    private const string KeyAlone = "--tls-key is given without a certificate. Add --tls-cert FILE.";
    private const string BadHeader =
        "--webhook-header is not valid. Write it as \"Name: value\", and give --webhook too.";
    private const string NoRecipient = "E-mail needs both --smtp URL and --mail-to ADDRESS.";

    private const string TwoBrokers =
        "--broker-port and --broker-users set up the embedded broker, which --mqtt replaces. "
        + "Leave out one or the other.";

    /// <summary>Gives the dashboard's address.</summary>
    public static IPEndPoint Require(StationOptions options)
    {
        var address = Parse(options.Listen ?? "127.0.0.1:8080") ?? throw BadAddress(options.Listen);
        if (options.Token is { Length: < ShortestToken })
            throw ShortToken();

        bool isBrokerOpen = options is { Broker: null, BrokerUsersFile: null };
        if (!IPAddress.IsLoopback(address.Address) && (options.Token is null || isBrokerOpen))
            throw Unguarded(options);

        if (options.Broker is not null && options is not { BrokerPort: null, BrokerUsersFile: null })
            throw new InputException(TwoBrokers);

        if (options is { KeyFile: not null, CertificateFile: null })
            throw new InputException(KeyAlone);

        if (!options.WebhookHeaders.All(header => options.Webhook is not null && WebCall.IsHeader(header)))
            throw new InputException(BadHeader);
        if (options.Mail is { To: [] } or { Server: "" })
            throw new InputException(NoRecipient);

        RequireWebAddress("--webhook", options.Webhook);
        RequireWebAddress("--heartbeat", options.Heartbeat);
        RequireWebAddress("--public-url", options.PublicUrl);
        return address;
    }

    /// <summary>About settings that work, but not for years.</summary>
    public static IEnumerable<string> Cautions(StationOptions options, IPEndPoint address, BrokerUsers? users)
    {
        if (options.CertificateFile is null && !IPAddress.IsLoopback(address.Address))
            yield return "Without --tls-cert, the token and passwords cross the network unencrypted.";
        if (users is { HasPlainPasswords: true })
            yield return $"{options.BrokerUsersFile} holds plain passwords. Hash them with fatigue station hash-users.";
        foreach (string advice in options.SerialPorts.Select(PortNames.Advice).OfType<string>())
            yield return advice;
    }

    private static IPEndPoint? Parse(string listen)
    {
        listen = listen.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase);
        bool hasPort =
            IPEndPoint.TryParse(listen, out var address)
            && listen.EndsWith($":{address.Port}", StringComparison.Ordinal);
        return hasPort ? address : null;
    }

    private static void RequireWebAddress(string flag, string? text)
    {
        if (
            text is not null
            && !(Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        )
        {
            throw new InputException($"{flag} is not a web address. Begin it with http:// or https://.");
        }
    }

    private static InputException BadAddress(string? listen) =>
        new($"--listen is '{listen}'. Write an IP address and a port, such as 127.0.0.1:8080.");

    private static InputException ShortToken() =>
        new($"{StationOptions.TokenVariable} is too short. Use at least {ShortestToken} random characters.");

    private static InputException Unguarded(StationOptions options)
    {
        string users = options.Broker is null ? " and give --broker-users FILE" : "";
        return new(
            $"{options.Listen} can be reached from other computers. "
                + $"Set an access token in {StationOptions.TokenVariable}{users}, or listen on 127.0.0.1."
        );
    }
}
