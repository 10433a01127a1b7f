using FatigueMonitor.Analysis;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Web;

namespace FatigueMonitor.Station.Security;

/// <summary>
/// Who may use the embedded broker. A device's user name is its id; a name that begins with @ is an operator's.
/// </summary>
internal sealed class BrokerUsers
{
    private const string NoFile = "does not exist. Make it with fatigue station add-user.";
    private const string BadLine = "is not valid. Write NAME:PASSWORD, with each device's id once as NAME.";

    private readonly Dictionary<string, (string Secret, PasswordHash? Hash)> _users;

    private BrokerUsers(IEnumerable<Line> lines) =>
        _users = lines.ToDictionary(line => line.Name!, line => (line.Secret!, PasswordHash.Parse(line.Secret!)));

    public bool HasPlainPasswords => _users.Values.Any(user => user.Hash is null);

    public static BrokerUsers Read(string path)
    {
        var users = new BrokerUsers(ReadLines(path).Where(line => line.Name is not null));
        return users._users.Count > 0
            ? users
            : throw new InputException($"{path} names nobody. Add a line NAME:PASSWORD for each device.");
    }

    public static List<Line> ReadLines(string path)
    {
        if (!File.Exists(path))
            throw new InputException($"{path} {NoFile}");

        var names = new HashSet<string>();
        Line Parse(string text, int index)
        {
            if (text.Trim() is [] or ['#', ..])
                return new Line(text, null, null);

            // Bytes that cannot be decoded would make a password that no device could match.
            string place = $"Line {index + 1} of {path}";
            if (text.Contains('\uFFFD') || text.Contains('\0'))
                throw new InputException($"{place} is not UTF-8. Save the file as UTF-8.");
            if (
                text.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } secret]
                || !IsName(name)
                || !names.Add(name)
            )
            {
                throw new InputException($"{place} {BadLine}");
            }

            var line = new Line(text, name, secret);
            return line.IsPlain && secret.StartsWith(PasswordHash.Prefix, StringComparison.OrdinalIgnoreCase)
                ? throw new InputException($"{place} has a damaged hash. Set it again with fatigue station add-user.")
                : line;
        }

        return [.. File.ReadLines(path).Select(Parse)];
    }

    public static bool IsName(string name) => Setup.IsValidId(name.TrimStart('@'));

    public static bool MayPublish(string user, string topic) =>
        Topics.Split(topic) is var (id, type)
        && (IsOperator(user) ? type == Topics.Command : id == user && type != Topics.Command);

    public static bool MaySubscribe(string user, string filter) =>
        IsOperator(user) || filter.StartsWith(Topics.Of(user, ""), StringComparison.Ordinal);

    public async Task<bool> AdmitsAsync(string? user, string? password) =>
        user is not null
        && _users.TryGetValue(user, out var known)
        && (
            known.Hash is { } hash
                ? await hash.MatchesAsync(password ?? "")
                : AccessGuard.Matches(password, known.Secret)
        );

    private static bool IsOperator(string user) => user.StartsWith('@');

    /// <summary>A comment or an empty line has no name. The secret is a password, or its hash.</summary>
    public sealed record Line(string Text, string? Name, string? Secret)
    {
        public bool IsPlain => Secret is not null && PasswordHash.Parse(Secret) is null;
    }
}
