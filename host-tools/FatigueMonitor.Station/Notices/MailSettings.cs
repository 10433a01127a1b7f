namespace FatigueMonitor.Station.Notices;

/// <summary>Where alarms go by e-mail.</summary>
/// <param name="Server">smtp://[user@]host[:port], or smtps:// for TLS from the start.</param>
/// <param name="To">Addresses.</param>
public sealed record MailSettings(string Server, IReadOnlyList<string> To)
{
    public const string PasswordVariable = "FATIGUE_SMTP_PASSWORD";

    /// <summary>Without it, the first recipient's.</summary>
    public string? From { get; init; }

    /// <summary>For a URL that has none.</summary>
    public string? Password { get; init; }

    /// <summary>The authority that signed the server's certificate, in place of the system's.</summary>
    public string? CaFile { get; init; }
}
