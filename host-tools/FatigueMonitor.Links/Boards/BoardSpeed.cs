using System.Globalization;
using System.Text.Json;
using FatigueMonitor.Analysis.Profiles;

namespace FatigueMonitor.Links.Boards;

/// <summary>What a board's benchmark found.</summary>
/// <param name="FramesASecond">By test signal. Null where its clock saw no time pass.</param>
public sealed record BoardSpeed(IReadOnlyDictionary<string, double?> FramesASecond)
{
    /// <summary>Ten frames a cycle, with a fifth to spare.</summary>
    public const int FramesInTurn = 12;

    /// <summary>
    /// A board of half the slowest speed that is planned for keeps up with this, so it needs no benchmark.
    /// </summary>
    public const double SafeRate = 50;

    public static async Task<BoardSpeed> MeasureAsync(DeviceClient device) =>
        From(await device.ChangeAsync("benchmark"));

    public static BoardSpeed From(JsonElement reply)
    {
        var signals = reply.GetProperty("milliseconds").EnumerateObject();
        return new BoardSpeed(signals.ToDictionary(signal => signal.Name, signal => RateOf(signal, reply)));
    }

    public static double Rpm(double framesASecond) => 60 * framesASecond / FramesInTurn;

    /// <summary>The highest of the converters' rates that every signal allows.</summary>
    public double? HighestRate() => FramesASecond.Values.Min() is { } least ? ConverterRates.AtMost(least) : null;

    public IEnumerable<string> Warnings(double rate) =>
        HighestRate() is { } highest && rate > 1.001 * highest ? [TooFast(rate, highest)] : [];

    private static double? RateOf(JsonProperty signal, JsonElement reply)
    {
        if (reply.TryGetProperty("framesASecond", out var rates) && rates.TryGetProperty(signal.Name, out var rate))
            return rate.GetDouble();

        // Older firmware times its engine alone, and gives only the times.
        double milliseconds = signal.Value.GetDouble();
        return milliseconds > 0 ? 1000 * reply.GetProperty("frames").GetDouble() / milliseconds : null;
    }

    private static string TooFast(double rate, double highest) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"At {rate:0.###} frames a second this board may lose frames under a heavy load. "
                + $"It keeps up with {highest:0.###}, which serves {Rpm(highest):N0} rpm. "
                + $"Lower the rate, or count on the host with fatigue live."
        );
}
