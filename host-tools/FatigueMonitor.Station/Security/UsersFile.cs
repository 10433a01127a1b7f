using FatigueMonitor.Analysis;

namespace FatigueMonitor.Station.Security;

/// <summary>Writes the embedded broker's users file, keeping its comments and its order.</summary>
public static class UsersFile
{
    /// <summary>Adds a user, or gives one a new password. The file is made if need be.</summary>
    public static void Set(string path, string name, string password)
    {
        if (!BrokerUsers.IsName(name))
            throw new InputException($"'{name}' is no user name. Give a device's id, or @ and a name for an operator.");

        var lines = File.Exists(path) ? BrokerUsers.ReadLines(path) : [];
        int index = lines.FindIndex(line => line.Name == name);
        var added = new BrokerUsers.Line($"{name}:{PasswordHash.Of(password)}", name, null);
        if (index < 0)
            lines.Add(added);
        else
            lines[index] = added;
        Write(path, lines.Select(line => line.Text));
    }

    /// <summary>Replaces each plain password by its hash, and gives how many there were.</summary>
    public static int HashAll(string path)
    {
        var lines = BrokerUsers.ReadLines(path);
        Write(path, lines.Select(line => line.IsPlain ? $"{line.Name}:{PasswordHash.Of(line.Secret!)}" : line.Text));
        return lines.Count(line => line.IsPlain);
    }

    /// <summary>Whole or not at all, since a station may read it at any moment.</summary>
    private static void Write(string path, IEnumerable<string> lines)
    {
        string[] text = [.. lines];
        string target = (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null)
            ?? path;
        string draft = $"{target}.{Guid.NewGuid():N}";
        using (var file = new StreamWriter(draft))
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(
                    draft,
                    File.Exists(target) ? File.GetUnixFileMode(target) : UnixFileMode.UserRead | UnixFileMode.UserWrite
                );
            }

            Array.ForEach(text, file.WriteLine);
        }

        File.Move(draft, target, overwrite: true);
    }
}
