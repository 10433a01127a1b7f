namespace FatigueMonitor.Tests.Rigs;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("fatigue-test-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Gives the file's path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
