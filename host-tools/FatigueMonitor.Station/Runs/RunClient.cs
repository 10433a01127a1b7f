using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using FatigueMonitor.Analysis;
using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Runs;

/// <summary>Asks a running station about runs, by its HTTP API.</summary>
public sealed class RunClient : IDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:8080";

    private const int MostListed = 20;

    private readonly HttpClient _http;

    /// <param name="url">The dashboard's. Its token, if it needs one, is read from the environment.</param>
    public RunClient(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
            throw new InputException($"--station is not a web address. Give the dashboard's, such as {DefaultUrl}.");

        // The dashboard's address may be a device's page, or lie under a proxy's path.
        var root = new Uri($"{address.GetLeftPart(UriPartial.Path).TrimEnd('/')}/api/");
        _http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false }) { BaseAddress = root };
        if (Environment.GetEnvironmentVariable(StationOptions.TokenVariable) is { Length: > 0 } token)
            _http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    /// <summary>The id if the station has it; or with none, the station's only device.</summary>
    public async Task<string> DeviceAsync(string? id, CancellationToken cancellation)
    {
        var ids = await AskAsync<List<string>>(HttpMethod.Get, "ids", null, cancellation);
        if (id is null ? ids.Count == 1 : ids.Contains(id))
            return id ?? ids[0];

        string problem = id is null ? "Name the device with --id." : $"The station has no device '{id}'.";
        throw new InputException(
            $"{problem} It has {(ids.Count == 0 ? "none yet" : string.Join(", ", ids.Take(MostListed)))}."
        );
    }

    public Task<RunList> ListAsync(string id, CancellationToken cancellation) =>
        AskAsync<RunList>(HttpMethod.Get, $"devices/{id}/runs", null, cancellation);

    public Task<Run> EndAsync(string id, RunOutcome outcome, CancellationToken cancellation) =>
        AskAsync<Run>(HttpMethod.Post, $"devices/{id}/runs/end", new(Outcome: outcome), cancellation);

    public Task<Run> StartAsync(string id, string name, CancellationToken cancellation) =>
        AskAsync<Run>(HttpMethod.Post, $"devices/{id}/runs", new(name), cancellation);

    public Task<Run> LabelAsync(string id, long number, RunRequest label, CancellationToken cancellation) =>
        AskAsync<Run>(HttpMethod.Patch, $"devices/{id}/runs/{number}", label, cancellation);

    public void Dispose() => _http.Dispose();

    private async Task<T> AskAsync<T>(HttpMethod method, string path, RunRequest? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path)
        {
            Content = body is null ? null : JsonContent.Create(body),
        };
        try
        {
            using var response = await _http.SendAsync(request, cancellation);
            if (response.IsSuccessStatusCode)
                return (await response.Content.ReadFromJsonAsync<T>(cancellation))!;

            string reason = await response.Content.ReadAsStringAsync(cancellation);
            throw response.StatusCode switch
            {
                HttpStatusCode.Conflict => new InputException(reason),
                HttpStatusCode.NotFound => new InputException(
                    "The station has no such device or run. See fatigue run list."
                ),
                HttpStatusCode.Unauthorized => new InputException(
                    $"The station needs its token in {StationOptions.TokenVariable}."
                ),
                var status => new IOException($"The station answered {(int)status}. {reason}"),
            };
        }
        catch (Exception error) when (error is HttpRequestException or JsonException)
        {
            const string Advice =
                "Check that fatigue serve or fatigue live is running, and give its address with --station.";
            throw new IOException(
                $"No station answers at {_http.BaseAddress!.Authority}: {error.Message} {Advice}",
                error
            );
        }
    }
}
