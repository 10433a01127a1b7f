using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace FatigueMonitor.Tests.Rigs;

/// <summary>
/// A real SMTP server on loopback. It takes mail only after STARTTLS and the password "secret", and none for "gone".
/// </summary>
internal sealed class MailServer : MessageStore, IDisposable
{
    private readonly CancellationTokenSource _stopping = new();

    public MailServer(X509Certificate2 certificate)
    {
        var options = new SmtpServerOptionsBuilder()
            .ServerName("loopback")
            .Endpoint(endpoint =>
                endpoint
                    .Endpoint(new IPEndPoint(IPAddress.Loopback, Port))
                    .AuthenticationRequired()
                    .Certificate(certificate)
            )
            .Build();
        var services = new ServiceProvider();
        services.Add(this);
        services.Add(new DelegatingMailboxFilter((_, _) => true, (_, to, _) => to.User != "gone"));
        services.Add(new DelegatingUserAuthenticator((_, password) => password == "secret"));
        _ = new SmtpServer.SmtpServer(options, services).StartAsync(_stopping.Token);
    }

    public int Port { get; } = Tool.FreePort();

    public ConcurrentQueue<MimeMessage> Mails { get; } = [];

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        Mails.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken));
        return SmtpResponse.Ok;
    }

    public void Dispose() => _stopping.Cancel();
}
