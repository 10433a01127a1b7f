using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Analysis;
using FatigueMonitor.Device.Links;
using MQTTnet;

namespace FatigueMonitor.Links.Mqtt;

/// <summary>Between a broker's URL and the settings that both a device and the host connect with.</summary>
public static class BrokerUrl
{
    /// <summary>Holds the broker's password, so that it need not stand in a command line.</summary>
    public const string PasswordVariable = "FATIGUE_MQTT_PASSWORD";

    /// <summary>With MQTTnet's 8 KB, a window that once fills lets only some 30 KB a second through on Linux.</summary>
    private const int SocketBufferBytes = 1 << 20;

    private const string NotValid =
        "The broker's URL is not valid. Write it as mqtt://host:1883, or mqtts://host:8883 for TLS.";

    private const string CaWithoutTls =
        "A CA certificate is given, but the URL does not use TLS. Begin it with mqtts://.";

    /// <param name="url">mqtt://[user[:password]@]host[:port], or mqtts:// for TLS.</param>
    /// <param name="caFile">A PEM certificate to trust instead of the system's.</param>
    public static NetworkSettings Parse(string url, string? caFile = null)
    {
        // The URL is not repeated in the error, since it may hold a password.
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || !IsOfBroker(uri))
            throw new InputException(NotValid);

        bool usesTls = uri.Scheme == "mqtts";
        if (caFile is not null && !usesTls)
            throw new InputException(CaWithoutTls);

        string[] credentials = [.. uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        return new NetworkSettings
        {
            Host = uri.DnsSafeHost,
            Port = uri.Port > 0 ? uri.Port : DefaultPort(usesTls),
            UsesTls = usesTls,
            User = credentials[0],
            Password = credentials.ElementAtOrDefault(1) ?? Environment.GetEnvironmentVariable(PasswordVariable) ?? "",
            CaCertificate = caFile is null ? "" : ReadCertificate(caFile),
        };
    }

    /// <summary>The URL without its credentials.</summary>
    public static string Describe(NetworkSettings broker) =>
        new UriBuilder(broker.UsesTls ? "mqtts" : "mqtt", broker.Host, broker.Port).ToString().TrimEnd('/');

    public static int DefaultPort(bool usesTls) => usesTls ? 8883 : 1883;

    public static string DescribeFailure(string url, string cause) =>
        $"The broker {url} cannot be used: {cause}. Check that it is running, and the URL and credentials.";

    public static MqttClientOptionsBuilder ClientOptions(NetworkSettings broker)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(broker.Host, broker.Port)
            .WithTcpServer(tcp => tcp.BufferSize = SocketBufferBytes)
            .WithTimeout(TimeSpan.FromSeconds(5));
        if (broker.User.Length > 0)
            options.WithCredentials(broker.User, broker.Password);

        return broker.UsesTls ? options.WithTlsOptions(tls => UseTls(tls, broker)) : options;
    }

    private static bool IsOfBroker(Uri uri) =>
        uri is { Scheme: "mqtt" or "mqtts", Host.Length: > 0, PathAndQuery.Length: <= 1, Port: not 0 };

    private static void UseTls(MqttClientTlsOptionsBuilder tls, NetworkSettings broker)
    {
        tls.UseTls().WithTargetHost(broker.Host).WithRevocationMode(X509RevocationMode.NoCheck);
        tls.WithCertificateValidationHandler(check => check.SslPolicyErrors == SslPolicyErrors.None);
        if (broker.CaCertificate.Length > 0)
            tls.WithTrustChain([X509Certificate2.CreateFromPem(broker.CaCertificate)]);
    }

    /// <summary>An authority's, as PEM.</summary>
    public static string ReadCertificate(string path)
    {
        try
        {
            using var certificate = X509CertificateLoader.LoadCertificateFromFile(path);
            return certificate.ExportCertificatePem();
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            const string Advice = "Give the path of a PEM or DER certificate.";
            throw new InputException($"The CA certificate {path} cannot be read. {Advice}", error);
        }
    }
}
