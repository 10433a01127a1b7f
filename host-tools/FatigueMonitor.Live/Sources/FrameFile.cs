using System.Globalization;

namespace FatigueMonitor.Live.Sources;

/// <summary>A new CSV file of frames, which can be read while it grows.</summary>
internal sealed class FrameFile : IDisposable
{
    private readonly StreamWriter _writer;

    public FrameFile(string path, int gauges)
    {
        _writer = new StreamWriter(new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read));
        var names = Enumerable.Range(1, gauges).Select(gauge => $"gauge{gauge} (microstrain)");
        _writer.WriteLine(string.Join(',', names.Prepend("time (s)")));
    }

    public void Write(double seconds, double[] microstrain)
    {
        var values = microstrain.Prepend(Math.Round(seconds, 6));
        _writer.WriteLine(string.Join(',', values.Select(value => value.ToString(CultureInfo.InvariantCulture))));
    }

    public void Flush() => _writer.Flush();

    public void Dispose() => _writer.Dispose();
}
