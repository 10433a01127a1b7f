using System.Collections.Concurrent;
using System.Net;

namespace FatigueMonitor.Tests.Rigs;

/// <summary>A web server on loopback that notes each call.</summary>
internal sealed class WebReceiver : IDisposable
{
    private readonly HttpListener _listener = new();

    public WebReceiver()
    {
        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = ServeAsync();
    }

    public string Url { get; } = $"http://127.0.0.1:{Tool.FreePort()}/";

    public HttpStatusCode Answer { get; set; } = HttpStatusCode.OK;

    public ConcurrentQueue<(string Headers, string Body)> Calls { get; } = [];

    public bool Has(string text) => Calls.Any(call => call.Body.Contains(text));

    public void Dispose() => _listener.Close();

    private async Task ServeAsync()
    {
        while (true)
        {
            var call = await _listener.GetContextAsync();
            using var body = new StreamReader(call.Request.InputStream);
            call.Response.StatusCode = (int)Answer;
            Calls.Enqueue((call.Request.Headers.ToString()!, await body.ReadToEndAsync()));
            call.Response.Close();
        }
    }
}
