using System.Net;

namespace FatigueMonitor.Station.Web;

/// <summary>The dashboard's address for links in notices.</summary>
internal static class PublicAddress
{
    public static string Of(StationOptions options, Uri listening)
    {
        bool isAny = listening.Host is "0.0.0.0" or "[::]";
        string host =
            options.HostNames is [var name, ..] ? name
            : isAny ? Dns.GetHostName()
            : listening.Host;
        return options.PublicUrl?.TrimEnd('/') ?? $"{listening.Scheme}://{host}:{listening.Port}";
    }
}
