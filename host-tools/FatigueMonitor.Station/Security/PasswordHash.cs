using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Station.Security;

/// <summary>A salted password, written $pbkdf2-sha256$ROUNDS$SALT$HASH with the last two in hexadecimal.</summary>
internal sealed partial class PasswordHash
{
    public const string Prefix = "$pbkdf2-sha256$";

    private const int Rounds = 100_000;

    /// <summary>Wrong guesses may keep one core busy, and no more.</summary>
    private static readonly SemaphoreSlim OneAtATime = new(1);

    private readonly int _rounds;
    private readonly byte[] _salt;
    private readonly byte[] _hash;

    /// <summary>
    /// A cheap hash of the right password, once it has been given, so that coming back costs nothing.
    /// </summary>
    private byte[]? _known;

    private PasswordHash(int rounds, byte[] salt, byte[] hash) => (_rounds, _salt, _hash) = (rounds, salt, hash);

    public static string Of(string password)
    {
        byte[] salt = RandomNumberGenerator.GetBytes(16);
        byte[] hash = Derive(password, salt, Rounds);
        return $"{Prefix}{Rounds}${Convert.ToHexStringLower(salt)}${Convert.ToHexStringLower(hash)}";
    }

    /// <summary>Null if the text is not one.</summary>
    public static PasswordHash? Parse(string text) =>
        Written().Match(text) is { Success: true, Groups: var parts }
            ? new(
                int.Parse(parts[1].Value, CultureInfo.InvariantCulture),
                Convert.FromHexString(parts[2].Value),
                Convert.FromHexString(parts[3].Value)
            )
            : null;

    public async Task<bool> MatchesAsync(string password)
    {
        byte[] cheap = HMACSHA256.HashData(_salt, Encoding.UTF8.GetBytes(password));
        if (_known is { } known && CryptographicOperations.FixedTimeEquals(cheap, known))
            return true;

        await OneAtATime.WaitAsync();
        try
        {
            bool matches = CryptographicOperations.FixedTimeEquals(Derive(password, _salt, _rounds), _hash);
            _known = matches ? cheap : _known;
            return matches;
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    private static byte[] Derive(string password, byte[] salt, int rounds) =>
        Rfc2898DeriveBytes.Pbkdf2(Encoding.UTF8.GetBytes(password), salt, rounds, HashAlgorithmName.SHA256, 32);

    [GeneratedRegex(@"\A\$pbkdf2-sha256\$([1-9][0-9]{0,6})\$((?:[0-9a-fA-F]{2})+)\$([0-9a-fA-F]{64})\z")]
    private static partial Regex Written();
}
