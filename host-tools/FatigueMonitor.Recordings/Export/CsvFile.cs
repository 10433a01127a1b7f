using FatigueMonitor.Analysis;

namespace FatigueMonitor.Recordings.Export;

internal static class CsvFile
{
    public static void Write(string path, string what, IEnumerable<string> lines)
    {
        try
        {
            File.WriteAllLines(path, lines);
        }
        catch (Exception error)
            when (error is DirectoryNotFoundException or UnauthorizedAccessException or ArgumentException)
        {
            const string Advice = "Name a file in a folder that exists and that you may write to.";
            throw new InputException($"{what} cannot be written to '{path}'. {Advice}", error);
        }
    }
}
