using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace FatigueMonitor.Station.Web;

/// <summary>Keeps out other people, by the token, and other web pages, by Host and Origin.</summary>
internal sealed class AccessGuard(StationOptions options, bool isLoopback)
{
    private const string Policy = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'";
    private const string OtherHost = "The station does not answer to this host name. Start it with --host-name NAME.";
    private const string OtherOrigin = "Requests from other web pages are refused.";
    private const string NoToken = "Give the access token as the password, with any user name, or as a bearer token.";

    public static bool Matches(string? given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Hash(given ?? ""), Hash(secret));

    public bool HasToken(HttpRequest request) => options.Token is null || Matches(TokenOf(request), options.Token);

    public Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        if (!IsOwnHost(request.Host.Host))
            return Refuse(context, StatusCodes.Status403Forbidden, OtherHost);

        if (IsFromOtherPage(request))
            return Refuse(context, StatusCodes.Status403Forbidden, OtherOrigin);

        if (request.Path == HealthApi.Path || HasToken(request))
            return next(context);

        headers.WWWAuthenticate = "Basic realm=\"FatigueMonitor\", charset=\"UTF-8\"";
        return Refuse(context, StatusCodes.Status401Unauthorized, NoToken);
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static bool IsFromOtherPage(HttpRequest request) =>
        request.Headers.Origin is [var origin, ..]
        && origin != $"http://{request.Host}"
        && origin != $"https://{request.Host}";

    private static string? TokenOf(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) switch
        {
            ["Bearer", var token] => token,
            ["Basic", var pair] => PasswordOf(pair),
            _ => null,
        };

    private static string? PasswordOf(string base64Pair)
    {
        byte[] decoded = new byte[1024];
        return Convert.TryFromBase64String(base64Pair, decoded, out int length)
            ? Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2).ElementAtOrDefault(1)
            : null;
    }

    private static Task Refuse(HttpContext context, int status, string reason) =>
        Results.Text(reason, statusCode: status).ExecuteAsync(context);

    /// <summary>A name that somebody else controls could be pointed at this computer; an address cannot.</summary>
    private bool IsOwnHost(string host) =>
        IPAddress.TryParse(host, out var address)
            ? !isLoopback || IPAddress.IsLoopback(address)
            : options.HostNames.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);
}
