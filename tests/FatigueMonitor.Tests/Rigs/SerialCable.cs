namespace FatigueMonitor.Tests.Rigs;

/// <summary>Two pseudo-terminals joined by socat.</summary>
internal sealed class SerialCable : IDisposable
{
    private readonly TempFolder _folder = new();
    private Tool? _process;

    public string BoardEnd => _folder["board"];

    public string HostEnd => _folder["host"];

    public static async Task<SerialCable> PlugInAsync()
    {
        var cable = new SerialCable();
        await cable.ReplugAsync();
        return cable;
    }

    public async Task ReplugAsync()
    {
        Unplug();
        _process = new Tool("socat", $"pty,raw,echo=0,link={BoardEnd}", $"pty,raw,echo=0,link={HostEnd}");
        await Eventually.True(() => File.Exists(BoardEnd) && File.Exists(HostEnd), "socat has made both ends");
    }

    public void Unplug()
    {
        _process?.Dispose();
        _process = null;
        File.Delete(BoardEnd);
        File.Delete(HostEnd);
    }

    public void Dispose()
    {
        Unplug();
        _folder.Dispose();
    }
}
