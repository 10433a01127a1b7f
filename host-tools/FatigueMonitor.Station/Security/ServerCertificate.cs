using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Analysis;
using FatigueMonitor.Station.Health;

namespace FatigueMonitor.Station.Security;

/// <summary>
/// The certificate of the dashboard and the embedded broker, with the intermediates that follow it in its file.
/// </summary>
internal sealed class ServerCertificate(string path, string? keyPath)
{
    private const string Subject = "certificate";

    private readonly WatchedFiles<SslStreamCertificateContext> _files = new(Subject, [path, keyPath ?? path], () =>
        Read(path, keyPath)
    );

    public SslServerAuthenticationOptions Authentication() => new() { ServerCertificateContext = _files.Current };

    public void Refresh(Problems problems)
    {
        _files.Refresh(problems);
        var end = _files.Current.TargetCertificate.NotAfter;
        if (end < DateTime.Now)
        {
            problems.Set(
                "expiry",
                new Problem(Subject, $"The certificate {path} expired on {end:yyyy-MM-dd}. Renew it.")
            );
        }
        else
        {
            problems.Clear("expiry");
        }
    }

    private static SslStreamCertificateContext Read(string path, string? keyPath)
    {
        try
        {
            // Windows cannot serve TLS with a key that came straight from PEM.
            using var certificate = X509Certificate2.CreateFromPemFile(path, keyPath);
            byte[] pkcs12 = certificate.Export(X509ContentType.Pkcs12);
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(path);
            var own = X509CertificateLoader.LoadPkcs12(pkcs12, null, X509KeyStorageFlags.Exportable);
            return SslStreamCertificateContext.Create(own, chain, offline: true);
        }
        catch (Exception error) when (error is CryptographicException or IOException or ArgumentException)
        {
            const string Advice = "Give PEM files to --tls-cert and --tls-key.";
            throw new InputException($"The certificate {path} or its key cannot be read. {Advice}", error);
        }
    }
}
