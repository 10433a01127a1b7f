using System.Security.Cryptography;
using System.Text;

namespace FatigueMonitor.Links.Serial;

/// <summary>The several names that one serial port can have.</summary>
public static class PortNames
{
    private const string ById = "/dev/serial/by-id";

    /// <summary>For a name that Linux hands out in the order in which cables are plugged in; otherwise null.</summary>
    public static string? Advice(string name)
    {
        if (
            !name.StartsWith("/dev/ttyUSB", StringComparison.Ordinal)
            && !name.StartsWith("/dev/ttyACM", StringComparison.Ordinal)
        )
        {
            return null;
        }

        string? lasting = Directory.Exists(ById)
            ? Directory.GetFiles(ById).FirstOrDefault(link => Target(link) == name)
            : null;
        return $"{name} may get another number when it is plugged in again. Use {lasting ?? $"its name in {ById}"}.";
    }

    /// <summary>Of the pipe by which a station shares the port. It is the same for all of the port's names.</summary>
    internal static string PipeOf(string name)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(Target(name)));
        return $"fatigue-port-{Convert.ToHexStringLower(hash, 0, 8)}";
    }

    private static string Target(string name) =>
        OperatingSystem.IsWindows() || !File.Exists(name)
            ? name.ToUpperInvariant()
            : File.ResolveLinkTarget(Path.GetFullPath(name), returnFinalTarget: true)?.FullName
                ?? Path.GetFullPath(name);
}
