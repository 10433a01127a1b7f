using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace FatigueMonitor.Tests.Rigs;

/// <summary>A program that a test starts, and that is killed when the test is done with it.</summary>
internal sealed class Tool : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output,
        _error;

    public Tool(string program, params string[] arguments)
    {
        _process = Process.Start(
            new ProcessStartInfo(Find(program), arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        _output = _process.StandardOutput.ReadToEndAsync();
        _error = _process.StandardError.ReadToEndAsync();
    }

    public int Id => _process.Id;

    public StreamWriter Input => _process.StandardInput;

    /// <summary>All of its standard error, once it has ended.</summary>
    public Task<string> Error => _error;

    /// <summary>The fatigue command as its own process.</summary>
    public static Tool Fatigue(params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "fatigue.dll"), .. arguments]);

    /// <summary>The program's path. If it is not installed, the test is skipped.</summary>
    public static string Find(string program)
    {
        string? path = Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .SelectMany(folder => new[] { Path.Combine(folder, program), Path.Combine(folder, program + ".exe") })
            .FirstOrDefault(File.Exists);
        if (path is null)
            Assert.Inconclusive($"{program} is not installed.");

        return path;
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static bool IsListening(int port)
    {
        try
        {
            using var client = new TcpClient();
            client.Connect(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>Waits for it to end well, and gives its standard output.</summary>
    public async Task<string> OutputAsync(int exitCode = 0)
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
        Assert.AreEqual(exitCode, _process.ExitCode, await _output + await _error);
        return await _output;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
