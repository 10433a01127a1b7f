using System.Text;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Station.Notices;

/// <summary>Calls one web address. Any answer but a success is a failure, a redirection too.</summary>
internal sealed partial class WebCall : IDisposable
{
    private readonly HttpClient _http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
        MaxResponseContentBufferSize = 1 << 20,
    };

    private readonly Uri _url;

    /// <param name="url">Any user and password in it are sent as basic authentication.</param>
    /// <param name="headers">Each is "Name: value".</param>
    public WebCall(string url, IEnumerable<string> headers)
    {
        _url = new Uri(url);
        if (_url.UserInfo.Length > 0)
        {
            string pair = Uri.UnescapeDataString(_url.UserInfo) + (_url.UserInfo.Contains(':') ? "" : ":");
            _http.DefaultRequestHeaders.Authorization = new(
                "Basic",
                Convert.ToBase64String(Encoding.UTF8.GetBytes(pair))
            );
        }

        foreach (string[] header in headers.Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)))
            _http.DefaultRequestHeaders.TryAddWithoutValidation(header[0], header[1]);
    }

    /// <summary>One line of ASCII. The body's own headers are the station's to set.</summary>
    public static bool IsHeader(string text) =>
        Header().IsMatch(text) && !text.StartsWith("Content-", StringComparison.OrdinalIgnoreCase);

    /// <summary>A POST of the JSON, or with none a GET.</summary>
    public async Task CallAsync(string? json, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, _url);
        request.Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json");
        using var response = await _http.SendAsync(request, cancellation);
        if (!response.IsSuccessStatusCode)
            throw new IOException($"{_url.Host} answered {(int)response.StatusCode} ({response.StatusCode}).");
    }

    public void Dispose() => _http.Dispose();

    [GeneratedRegex(@"\A[A-Za-z0-9_-]+: *[!-~][ -~]*\z")]
    private static partial Regex Header();
}
