using System.ComponentModel;
using System.Diagnostics;

namespace FatigueMonitor.Live.Trips;

/// <summary>
/// Runs the user's own command at a trip. What it is told goes in variables, and never into its text.
/// </summary>
internal static class TripCommand
{
    private static readonly TimeSpan ForLastOutput = TimeSpan.FromSeconds(0.5);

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
            var process = Process.Start(start)!;
            process.StandardInput.Close();
            process.OutputDataReceived += (_, output) => Pass(output.Data, listener);
            process.BeginOutputReadLine();
            await Task.Run(() => process.WaitForExit(int.MaxValue));
            if (process.ExitCode != 0)
            {
                listener.Warn(
                    $"The --on-trip command failed with code {process.ExitCode}. The rig may still be running."
                );
            }

            await Task.WhenAny(CloseAsync(process), Task.Delay(ForLastOutput));
        }
        catch (Win32Exception error)
        {
            listener.Warn($"The --on-trip command could not be started: {error.Message} The rig may still be running.");
        }
    }

    /// <summary>What it has left running in the background may go on printing.</summary>
    private static async Task CloseAsync(Process process)
    {
        using (process)
            await process.WaitForExitAsync();
    }

    private static void Pass(string? line, ILiveListener listener)
    {
        if (line is not null)
            listener.Note(line);
    }
}
