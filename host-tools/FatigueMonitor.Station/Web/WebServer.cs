using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Station.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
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
        X509Certificate2? certificate
    )
    {
        // An empty builder reads no settings file or variable that could open another port.
        var options = new WebApplicationOptions { ApplicationName = "FatigueMonitor.Station" };
        var builder = WebApplication.CreateEmptyBuilder(options);
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = 4096;
            kestrel.Listen(address, listen => _ = certificate is null ? listen : listen.UseHttps(certificate));
        });
        builder.Services.AddRouting().AddOpenApi().AddSingleton<IHostLifetime, CallersLifetime>();
        var web = builder.Build();
        web.Use(new AccessGuard(station.Options, IPAddress.IsLoopback(address.Address)).CheckAsync);
        web.Use(ExplainOutageAsync);
        // Without a tag, the description would group the routes by the names of our classes.
        var api = web.MapGroup("").WithTags("FatigueMonitor.Station");
        new Api(station).Map(api);
        new DeviceApi(station, api).Map();
        new RunApi(station, api).Map();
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

    private static IResult DashboardFile(string name) =>
        ContentTypes.TryGetContentType(name, out string? type)
        && typeof(WebServer).Assembly.GetManifestResourceStream($"dashboard/{name}") is { } file
            ? Results.Stream(file, $"{type}; charset=utf-8")
            : Results.NotFound();

    private static async Task ExplainOutageAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (Database.IsOutage(error) && !context.Response.HasStarted)
        {
            const int Unavailable = StatusCodes.Status503ServiceUnavailable;
            await Results.Text("The database cannot be read.", statusCode: Unavailable).ExecuteAsync(context);
        }
    }

    /// <summary>Leaves Ctrl+C to whoever started the station.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
