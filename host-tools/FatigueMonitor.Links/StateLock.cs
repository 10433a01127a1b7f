using FatigueMonitor.Analysis;

namespace FatigueMonitor.Links;

/// <summary>Keeps a second device out of a state folder.</summary>
public static class StateLock
{
    /// <summary>It makes the folder if need be, and holds it until the file is closed.</summary>
    public static FileStream Take(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            string path = Path.Combine(folder, "lock");
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            const string Advice = "Give a writable folder that no other simulator or live count is using.";
            throw new InputException($"The state folder {folder} cannot be used: {error.Message} {Advice}", error);
        }
    }
}
