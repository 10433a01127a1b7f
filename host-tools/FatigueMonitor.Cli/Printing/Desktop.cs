using System.ComponentModel;
using System.Diagnostics;

namespace FatigueMonitor.Cli.Printing;

internal static class Desktop
{
    /// <summary>Prints the address, and opens it if somebody is watching.</summary>
    public static void ShowDashboard(Terminal terminal, string url, bool mayOpen)
    {
        terminal.Note($"Dashboard: {url}");

        // With no display, the desktop's opener would start a text browser over the live view.
        string display =
            Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY");
        if (
            !mayOpen
            || !terminal.OutputIsScreen
            || Console.IsOutputRedirected
            || (OperatingSystem.IsLinux() && display.Length == 0)
        )
        {
            return;
        }

        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // There is no browser, and the address has been printed.
        }
    }
}
