using FatigueMonitor.Analysis;
using FatigueMonitor.Station.Health;

namespace FatigueMonitor.Station.Security;

/// <summary>
/// What was read from some files, and is read again when they change. A bad change leaves the last good one.
/// </summary>
/// <exception cref="InputException">They cannot be read at the start.</exception>
internal sealed class WatchedFiles<T>(string subject, string[] paths, Func<T> read)
    where T : class
{
    private string _stamp = StampOf(paths);
    private volatile T _current = read();

    public T Current => _current;

    public void Refresh(Problems problems)
    {
        try
        {
            string stamp = StampOf(paths);
            if (stamp != _stamp)
                _current = read();
            _stamp = stamp;
            problems.Clear(subject);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            problems.Set(subject, $"{error.Message} The {subject} from before is still in use.");
        }
    }

    /// <summary>A renewal may only turn a link to another file.</summary>
    private static string StampOf(string[] paths) =>
        string.Join(
            ' ',
            paths
                .Where(File.Exists)
                .Select(path => File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path)
                .Select(path => $"{path} {File.GetLastWriteTimeUtc(path).Ticks}")
        );
}
