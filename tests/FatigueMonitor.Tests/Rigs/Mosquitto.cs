namespace FatigueMonitor.Tests.Rigs;

/// <summary>A real broker on a free port of loopback.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly TempFolder _folder = new();
    private Tool? _process;

    private Mosquitto(string settings) =>
        _folder.Write("mosquitto.conf", $"user {Environment.UserName}\nlistener {Port} 127.0.0.1\n{settings}\n");

    public int Port { get; } = Tool.FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public static async Task<Mosquitto> StartAsync(string settings = "allow_anonymous true")
    {
        var broker = new Mosquitto(settings);
        await broker.RestartAsync();
        return broker;
    }

    public async Task RestartAsync()
    {
        Stop();
        _process = new Tool("mosquitto", "-c", _folder["mosquitto.conf"]);
        await Eventually.True(() => Tool.IsListening(Port), "Mosquitto listens");
    }

    public void Stop()
    {
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Stop();
        _folder.Dispose();
    }
}
