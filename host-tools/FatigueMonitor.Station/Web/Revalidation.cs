using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace FatigueMonitor.Station.Web;

/// <summary>Gives each answer a tag, so that a browser that has it already is sent none of it again.</summary>
internal static class Revalidation
{
    public static async Task TagAsync(HttpContext context, RequestDelegate next)
    {
        if (!HttpMethods.IsGet(context.Request.Method))
        {
            await next(context);
            return;
        }

        var (response, wire) = (context.Response, context.Response.Body);
        using var body = new MemoryStream();
        response.Body = body;
        try
        {
            await next(context);
        }
        finally
        {
            response.Body = wire;
        }

        var bytes = body.GetBuffer().AsMemory(0, (int)body.Length);
        if (response.StatusCode == StatusCodes.Status200OK)
        {
            string tag = $"W/\"{Convert.ToHexStringLower(SHA256.HashData(bytes.Span), 0, 12)}\"";
            (response.Headers.ETag, response.Headers.CacheControl) = (tag, "private, no-cache");
            if (context.Request.Headers.IfNoneMatch == tag)
            {
                (response.StatusCode, response.ContentLength, bytes) = (
                    StatusCodes.Status304NotModified,
                    null,
                    default
                );
            }
        }

        if (!bytes.IsEmpty)
            await wire.WriteAsync(bytes, context.RequestAborted);
    }
}
