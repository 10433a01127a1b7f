namespace FatigueMonitor.Tests.Rigs;

/// <summary>A real PostgreSQL server on a free port of loopback.</summary>
internal sealed class Postgres : IAsyncDisposable
{
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"fatigue-test-{Guid.NewGuid():N}");
    private readonly int _port = Tool.FreePort();

    public string Connection => $"Host=127.0.0.1;Port={_port};Username=station;Database=postgres";

    public static async Task<Postgres> StartAsync()
    {
        var server = new Postgres();
        await RunAsync("initdb", "-D", server._folder, "-U", "station", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        await RunAsync("pg_ctl", "start", "-D", server._folder, "-l", Path.Combine(server._folder, "log"), "-o", $"-h 127.0.0.1 -p {server._port} -k ''");
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await RunAsync("pg_ctl", "stop", "-D", _folder, "-m", "immediate");
        Directory.Delete(_folder, recursive: true);
    }

    private static async Task RunAsync(string program, params string[] arguments)
    {
        const string Debian = "/usr/lib/postgresql";
        string path = Tool.Find(Directory.Exists(Debian) ? Path.Combine(Directory.GetDirectories(Debian).Max()!, "bin", program) : program);

        // PostgreSQL refuses to run as root.
        using var tool = Environment.IsPrivilegedProcess ? new Tool("runuser", ["-u", "postgres", "--", path, .. arguments]) : new Tool(path, arguments);
        await tool.OutputAsync();
    }
}
