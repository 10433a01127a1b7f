using FatigueMonitor.Analysis.Strains;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Tests.Rigs;

/// <summary>
/// Loads as machines make them, at 100 frames a second: noise, a mean, a wandering amplitude, and two shocks.
/// </summary>
internal static class Duty
{
    public const double FirstShock = 41.3,
        SecondShock = 120.7;

    public static double[][] Frames(string name, int frames = 18_000)
    {
        var random = new Random(1);
        var strains = Enumerable.Range(0, frames).Select(frame => Strain(name, frame / 100.0));
        return
        [
            .. Histories
                .Readings(strains)
                .Select(frame => Array.ConvertAll(frame, clean => Math.Round(Normal.Sample(random, clean, 2), 1))),
        ];
    }

    /// <summary>With a header, and a time column that a function of the row's number fills.</summary>
    public static string[] Lines(double[][] frames, Func<int, double>? seconds = null)
    {
        string Row(double[] frame, int row) =>
            $"{(seconds is null ? "" : $"{seconds(row):0.####},")}{string.Join(',', frame)}";
        return [seconds is null ? "a,b,c" : "time,a,b,c", .. frames.Select(Row)];
    }

    public static string Text(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private static PlaneStrain Strain(string name, double time)
    {
        double bending = (400 + (80 * Math.Sin(time / 7))) * double.SinPi(8.06 * time);
        double running = Math.Clamp(Math.Min(time - 2, 175 - time) / 3, 0, 1);
        double Pulse(double at, double width = 0.03) => Math.Exp(-Math.Pow((time - at) / width, 2));
        double Shocks(double first, double second) => (first * Pulse(FirstShock)) + (second * Pulse(SecondShock));
        return name switch
        {
            "bending" => Histories.Tube(bending + Shocks(2200, 1700), 800),
            "torque" => Histories.Tube(bending, 800 + Shocks(3500, 2500)),
            "one of each" => Histories.Tube(bending + Shocks(2200, 0), 800 + Shocks(0, 2500)),
            "against the load" => Histories.Tube(bending, 2000 - Shocks(3500, 2500)),
            "start and stop" => Histories.Tube(running * bending / 3, (running * 2500) + Shocks(1200, 1000)),
            "at rest" => Histories.Tube(Shocks(2200, 0), Shocks(0, 3000)),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
    }
}
