namespace FatigueMonitor.Live;

/// <summary>Whoever watches a live count. It is called on the counting thread.</summary>
public interface ILiveListener
{
    void Note(string message);

    void Warn(string message);
}
