using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Analysis;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Storage;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace FatigueMonitor.Station.Notices;

/// <summary>Sends each raised and each cleared alarm as a plain-text e-mail.</summary>
internal sealed class Mailer : INoticeTarget
{
    private const string Recipient = "recipient";
    private const string BadServer = "--smtp is not valid. Write it as smtp://user@host:587, or smtps://user@host:465.";

    private readonly Problems _problems;
    private readonly Uri _server;
    private readonly string[] _credentials;
    private readonly List<MailboxAddress> _to;
    private readonly MailboxAddress _from;
    private readonly string? _authority;

    /// <exception cref="InputException">A setting is not valid.</exception>
    public Mailer(MailSettings settings, Problems problems)
    {
        _problems = problems;
        Uri.TryCreate(settings.Server, UriKind.Absolute, out var server);
        _server = server is { Scheme: "smtp" or "smtps", Host.Length: > 0 }
            ? server
            : throw new InputException(BadServer);
        _credentials = [.. _server.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString), settings.Password ?? ""];
        _to = [.. settings.To.Select(address => Address("--mail-to", address))];
        _from = settings.From is { } from ? Address("--mail-from", from) : new("FatigueMonitor", _to[0].Address);
        _authority = settings.CaFile is { } path ? BrokerUrl.ReadCertificate(path) : null;
    }

    public string Name => "e-mail";

    /// <summary>A password never crosses a network in the clear.</summary>
    private SecureSocketOptions Security =>
        _server.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
        : _credentials[0].Length > 0 && !_server.IsLoopback ? SecureSocketOptions.StartTls
        : SecureSocketOptions.StartTlsWhenAvailable;

    private int Port =>
        _server.Port > 0 ? _server.Port
        : _server.Scheme == "smtps" ? 465
        : 587;

    public async Task SendAsync(Notice notice, CancellationToken cancellation)
    {
        var body = StoredJson.Read<NoticeBody>(notice.Body);
        if (body.Event == NoticeBody.Acknowledged)
            return;

        var text = new TextPart("plain") { Text = MailText.Of(body) };
        using var message = new MimeMessage([_from], _to, MailText.Subject(body), text);
        message.Headers.Add("Auto-Submitted", "auto-generated");

        using var client = new ForgivingClient { Timeout = 20_000, CheckCertificateRevocation = false };
        if (_authority is not null)
            client.ServerCertificateValidationCallback = IsOfOwnAuthority;
        await client.ConnectAsync(_server.DnsSafeHost, Port, Security, cancellation);
        if (_credentials[0].Length > 0)
            await client.AuthenticateAsync(_credentials[0], _credentials[1], cancellation);
        await client.SendAsync(message, cancellation);
        if (client.Refused.Count > 0)
        {
            _problems.Set(
                Recipient,
                $"The mail server refuses {string.Join(", ", client.Refused)}, who missed an alarm."
            );
        }
        else
        {
            _problems.Clear(Recipient);
        }

        await client.DisconnectAsync(quit: true, cancellation);
    }

    private static MailboxAddress Address(string flag, string text) =>
        !text.Any(char.IsControl) && MailboxAddress.TryParse(text, out var address) && address.Address.Contains('@')
            ? address
            : throw new InputException($"{flag} is '{text}', which is not one e-mail address.");

    private bool IsOfOwnAuthority(object sender, X509Certificate? served, X509Chain? chain, SslPolicyErrors errors)
    {
        if (
            served is not X509Certificate2 certificate
            || chain is null
            || (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != 0
        )
        {
            return false;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.ImportFromPem(_authority);
        return chain.Build(certificate);
    }

    /// <summary>One address that has lapsed must not keep an alarm from the rest.</summary>
    private sealed class ForgivingClient : SmtpClient
    {
        public List<string> Refused { get; } = [];

        protected override void OnRecipientNotAccepted(
            MimeMessage message,
            MailboxAddress mailbox,
            SmtpResponse response
        ) => Refused.Add(mailbox.Address);
    }
}
