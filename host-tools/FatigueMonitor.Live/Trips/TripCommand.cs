using System.ComponentModel;
using System.Diagnostics;

namespace FatigueMonitor.Live.Trips;

/// <summary>
/// Runs the user's own command at a trip. What it is told goes in variables, and never into its text.
/// </summary>
internal static class TripCommand
{
    public static async Task RunAsync(string command, string id, string cause, ILiveListener listener)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : new ProcessStartInfo("/bin/sh", ["-c", command]);
        start.Environment["FATIGUE_ID"] = id;
        start.Environment["FATIGUE_CAUSE"] = cause;

        // It must neither take rows from our input nor write among our results.
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            process.OutputDataReceived += (_, output) => Pass(output.Data, listener);
            process.BeginOutputReadLine();
            await process.WaitForExitAsync();
            if (process.ExitCode != 0)
            {
                listener.Warn(
                    $"The --on-trip command failed with code {process.ExitCode}. The rig may still be running."
                );
            }
        }
        catch (Win32Exception error)
        {
            listener.Warn($"The --on-trip command could not be started: {error.Message} The rig may still be running.");
        }
    }

    private static void Pass(string? line, ILiveListener listener)
    {
        if (line is not null)
            listener.Note(line);
    }
}
