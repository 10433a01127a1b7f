namespace FatigueMonitor.Links;

/// <summary>How any device on this computer ends: how long its last report may take, and what can go wrong.</summary>
public static class Shutdown
{
    public const string NotStored = "The ledger could not be stored. Check the space left in the --state folder.";

    public static readonly TimeSpan DrainTimeout = TimeSpan.FromSeconds(8);

    public static string Undelivered(string link, string? brokerFailure) =>
        $"The last report could not be sent to {link}: {brokerFailure ?? "nothing is reading it"}. "
        + "Check that the other end is running.";
}
