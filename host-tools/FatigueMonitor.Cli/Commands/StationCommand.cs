using System.CommandLine;
using System.Security.Cryptography;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station.Security;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Cli.Commands;

internal sealed class StationCommand : Command
{
    private const string AboutUsers = "The embedded broker's users file. A running station reads it again by itself.";

    private readonly Terminal _terminal;

    public StationCommand(Terminal terminal)
        : base(
            "station",
            Help.Text("Back up or restore a station, and keep its broker's users.", "station backup monday.db")
        )
    {
        _terminal = terminal;
        AddBackup();
        AddRestore();
        AddUser();
        AddHashing();
    }

    private static string Devices(long count) => count == 1 ? "1 device" : $"{count} devices";

    private Command Add(string name, string summary, string example)
    {
        var command = new Command(name, Help.Text(summary, $"station {name} {example}"));
        Add(command);
        return command;
    }

    private void AddBackup()
    {
        var command = Add("backup", "Write all that a station has stored to one file, while it runs.", "monday.db");
        var file = command.AddArgument("FILE", "A new file.");
        var store = new StoreOptions(command);
        command.SetAction(parsed =>
        {
            var (folder, connection) = store.Read(parsed);
            string path = parsed.GetRequiredValue(file);
            _terminal.Print($"Wrote {path}, with {Devices(StationBackup.Write(folder, connection, path))}.");
        });
    }

    private void AddRestore()
    {
        var command = Add(
            "restore",
            "Put a backup into a station's folder or database. The station may be running.",
            "monday.db"
        );
        var file = command.AddArgument("FILE", "A backup.");
        var store = new StoreOptions(command);
        var replace = command.AddSwitch("--replace", "Replace the devices that it has, after saving them to a file.");
        command.SetAction(parsed =>
        {
            var (folder, connection) = store.Read(parsed);
            var (devices, replaced, warnings) = StationBackup.Restore(
                parsed.GetRequiredValue(file),
                folder,
                connection,
                parsed.GetValue(replace)
            );
            _terminal.Warn(warnings);
            _terminal.Print(
                $"Restored {Devices(devices)}.{(replaced is null ? "" : $" What was there is saved in {replaced}.")}"
            );
        });
    }

    private void AddUser()
    {
        const string About =
            "Add a user, or change its password. "
            + $"That is read from {BrokerUrl.PasswordVariable}, or made up and printed.";
        var command = Add("add-user", About, "users.txt shaft-1");
        var file = command.AddArgument("FILE", AboutUsers);
        var name = command.AddArgument("NAME", "A device's id, or @ and a name for an operator.");
        command.SetAction(parsed =>
        {
            string? given = Environment.GetEnvironmentVariable(BrokerUrl.PasswordVariable);
            string password = given is { Length: > 0 }
                ? given
                : RandomNumberGenerator.GetHexString(32, lowercase: true);
            UsersFile.Set(parsed.GetRequiredValue(file), parsed.GetRequiredValue(name), password);
            _terminal.Note($"The password of {parsed.GetValue(name)} is stored as a hash, and cannot be shown again.");
            if (password != given)
                _terminal.Print(password);
        });
    }

    private void AddHashing()
    {
        var command = Add("hash-users", "Replace the plain passwords in a users file by their hashes.", "users.txt");
        var file = command.AddArgument("FILE", AboutUsers);
        command.SetAction(parsed =>
            _terminal.Print($"Passwords hashed: {UsersFile.HashAll(parsed.GetRequiredValue(file))}.")
        );
    }
}
