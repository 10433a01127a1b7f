using System.Net;
using System.Net.Sockets;
using FatigueMonitor.Station.Health;
using FatigueMonitor.Station.Security;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FatigueMonitor.Station.Web;

internal static class WebServer
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<WebApplication> StartAsync(
        RunningStation station,
        IPEndPoint address,
        ServerCertificate? certificate
    )
    {
        // An empty builder reads no settings file or variable that could open another port.
        var options = new WebApplicationOptions { ApplicationName = "FatigueMonitor.Station" };
        var builder = WebApplication.CreateEmptyBuilder(options);
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = 16_384;
            kestrel.Listen(address, listen =>
                _ = certificate is null ? listen : listen.UseHttps(Handshake(certificate))
            );
        });
        builder.Services.AddRouting().AddSingleton<IHostLifetime, CallersLifetime>();
        builder.Services.AddOpenApi(description => description.AddDocumentTransformer(ApiDescription.CompleteAsync));
        builder.Services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
        // No answer holds a secret for its length to give away.
        builder.Services.AddResponseCompression(compression => compression.EnableForHttps = true);
        var web = builder.Build();
        var guard = new AccessGuard(station.Options, IPAddress.IsLoopback(address.Address));
        web.Use(guard.CheckAsync);
        web.UseResponseCompression();
        web.Use((context, next) => ExplainFailureAsync(context, next, station.Errors));
        web.Use(Revalidation.TagAsync);
        // Without a tag, the description would group the routes by the names of our classes.
        var api = web.MapGroup("").WithTags("FatigueMonitor.Station");
        new Api(station).Map(api);
        new DeviceApi(station, api).Map();
        new RunApi(station, api).Map();
        new PartApi(station).Map(api);
        new PictureApi(station).Map(api);
        new HealthApi(station, guard).Map(api);
        web.MapOpenApi("/openapi.json");
        web.MapGet("/{name=index.html}", DashboardFile).ExcludeFromDescription();
        web.MapGet("/vendor/{*name}", (string name) => DashboardFile($"vendor/{name}")).ExcludeFromDescription();
        try
        {
            await web.StartAsync();
            return web;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await web.DisposeAsync();
            string cause = error.GetBaseException().Message;
            throw new IOException(
                $"The dashboard cannot listen on {address}: {cause}. Choose another --listen.",
                error
            );
        }
    }

    /// <summary>Each connection gets the certificate as it is then.</summary>
    private static TlsHandshakeCallbackOptions Handshake(ServerCertificate certificate) =>
        new() { OnConnection = _ => ValueTask.FromResult(certificate.Authentication()) };

    private static IResult DashboardFile(string name) =>
        ContentTypes.TryGetContentType(name, out string? type)
        && typeof(WebServer).Assembly.GetManifestResourceStream($"dashboard/{name}") is { } file
            ? Results.Stream(file, $"{type}; charset=utf-8")
            : Results.NotFound();

    private static async Task ExplainFailureAsync(HttpContext context, RequestDelegate next, ErrorLog errors)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, reason) = error switch
            {
                BadHttpRequestException bad => (
                    bad.StatusCode,
                    $"The request is not valid. {(bad.InnerException ?? bad).Message}"
                ),
                _ when Database.IsOutage(error) => (
                    StatusCodes.Status503ServiceUnavailable,
                    "The database cannot be read."
                ),
                _ => (StatusCodes.Status500InternalServerError, "The station met an error. Its log has the details."),
            };
            if (status == StatusCodes.Status500InternalServerError)
                errors.Add("Answering a request", error);
            await Results.Text(reason, statusCode: status).ExecuteAsync(context);
        }
    }

    /// <summary>Leaves Ctrl+C to whoever started the station.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
