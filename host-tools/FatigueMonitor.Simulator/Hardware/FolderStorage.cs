using FatigueMonitor.Device.Ports;
using FatigueMonitor.Links;

namespace FatigueMonitor.Simulator.Hardware;

/// <summary>A folder as the board's flash. Only one board may use it at a time.</summary>
public sealed class FolderStorage : IStorage, IDisposable
{
    private readonly string _folder;
    private readonly FileStream _lock;

    public FolderStorage(string folder)
    {
        _folder = folder;
        _lock = StateLock.Take(folder);
    }

    public int Read(string name, byte[] buffer)
    {
        string path = Path.Combine(_folder, name);
        if (!File.Exists(path))
            return -1;

        using var file = File.OpenRead(path);
        return file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
    }

    public void Write(string name, byte[] buffer, int length)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };

        // The network's file holds passwords.
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        using var file = new FileStream(Path.Combine(_folder, name), options);
        file.Write(buffer, 0, length);
        file.Flush(flushToDisk: true);
    }

    public void Dispose() => _lock.Dispose();
}
