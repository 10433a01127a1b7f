using System.Text;
using FatigueMonitor.Cli;
using FatigueMonitor.Cli.Printing;

Console.OutputEncoding = new UTF8Encoding(false);
var terminal = new Terminal(Console.Out, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);

// A link's thread or a timer has no command to catch for it.
AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
{
    if (!OutOfMemory.Caused(unhandled.ExceptionObject as Exception))
        return;

    terminal.Fail(OutOfMemory.Advice);
    Environment.Exit(1);
};
return await Fatigue.RunAsync(args, terminal);
