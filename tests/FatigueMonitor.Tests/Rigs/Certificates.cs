using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FatigueMonitor.Tests.Rigs;

internal static class Certificates
{
    /// <summary>Writes chain.pem, of loopback and an intermediate, and key.pem. Gives the path of their root.</summary>
    public static string WriteChain(TempFolder folder, string name)
    {
        static X509Certificate2 Issue(string subject, X509Certificate2? issuer, bool isAuthority)
        {
            using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            var request = new CertificateRequest($"CN={subject}", key, HashAlgorithmName.SHA256);
            request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, true));
            var start = DateTimeOffset.UtcNow.AddDays(-1);
            return issuer is null
                ? request.CreateSelfSigned(start, start.AddDays(2))
                : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]).CopyWithPrivateKey(key);
        }

        using var root = Issue($"{name} root", null, isAuthority: true);
        using var intermediate = Issue($"{name} intermediate", root, isAuthority: true);
        using var own = Issue("loopback", intermediate, isAuthority: false);
        folder.Write("key.pem", own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        folder.Write("chain.pem", $"{own.ExportCertificatePem()}\n{intermediate.ExportCertificatePem()}\n");
        return folder.Write($"{name}.pem", root.ExportCertificatePem());
    }

    /// <summary>Writes certificate.pem and key.pem for loopback, and gives the first one's path.</summary>
    public static async Task<string> WriteSelfSignedAsync(TempFolder folder)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=loopback", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        await File.WriteAllTextAsync(folder["key.pem"], key.ExportPkcs8PrivateKeyPem());
        return folder.Write("certificate.pem", certificate.ExportCertificatePem());
    }
}
