using System.Text.Json;
using FatigueMonitor.Analysis.Profiles;

namespace FatigueMonitor.Links.Boards;

/// <summary>What a board's check of its gauges found, and what to make of it.</summary>
/// <param name="Gate">The board's present one, as absolute strain.</param>
/// <param name="Gauges">Those in use.</param>
public sealed record BoardCheck(double Gate, IReadOnlyList<GaugeReading> Gauges)
{
    /// <summary>Noise spans this many deviations about once in 60,000 frames.</summary>
    private const double NoiseSpan = 8;

    /// <summary>The most by which making up for the converter's filter raises noise, and hum.</summary>
    private const double NoiseRise = 1.3,
        HumRise = 1.5;

    private const double MostQuietNoise = 1e-6,
        MostQuietHum = 2e-6;

    /// <summary>Beyond this from peak to peak, the board will not zero.</summary>
    private const double MostSwing = 30e-6;

    private const double MostShuntError = 0.1,
        UsualShuntError = 0.02;

    /// <summary>
    /// The least that keeps this noise and hum from being counted, in steps of 5 µε, and never under the default.
    /// </summary>
    public double GateToUseMicrostrain
    {
        get
        {
            double noise = Math.Sqrt(Gauges.Sum(gauge => Math.Pow(gauge.Weight * gauge.Noise, 2)));
            double hum = Gauges.Sum(gauge => gauge.Weight * (gauge.Hum ?? 0));
            double span = 1e6 * ((NoiseSpan * NoiseRise * noise) + (2 * HumRise * hum));
            return Math.Max(MeasuringPoint.DefaultGateMicrostrain, 5 * Math.Ceiling(span / 5));
        }
    }

    public CheckVerdict Verdict => Gauges.Max(gauge => Judge(gauge).Verdict);

    public static async Task<BoardCheck> MeasureAsync(DeviceClient device) => From(await device.ChangeAsync("check"));

    public static BoardCheck From(JsonElement reply) => reply.Deserialize<BoardCheck>(JsonSerializerOptions.Web)!;

    /// <summary>The gravest finding, and what to do about it.</summary>
    public static (CheckVerdict Verdict, string Advice) Judge(GaugeReading gauge) =>
        gauge switch
        {
            { State: "open" } => (
                CheckVerdict.Bad,
                "It reads open. Look for a broken wire or gauge, or a missing jumper."
            ),
            { State: "shorted" } => (
                CheckVerdict.Bad,
                "It reads shorted. Look for a short, or a missing completion wire."
            ),
            { State: "stuck" } => (
                CheckVerdict.Bad,
                "Its converter repeats one code. Check its supply and its reference."
            ),
            { Balanced: false } => (
                CheckVerdict.Bad,
                "It is too far out of balance to be zeroed. Check its wiring, and that the arms match."
            ),
            { State: not "ok" } => (
                CheckVerdict.Bad,
                "Its reading has jumped. Look for a loose wire, and then zero it."
            ),
            _ when (5 * gauge.Noise) + (2 * (gauge.Hum ?? 0)) > MostSwing => (
                CheckVerdict.Bad,
                "It is too unsteady to be zeroed. Stop the machine; if it stands still, shield and twist the leads."
            ),
            _ when Math.Abs(gauge.Shunt - 1) >= MostShuntError => (
                CheckVerdict.Bad,
                "The shunt's step is over 10 % off. Check gaugeOhms, shuntOhms, and the shunt's switch."
            ),
            _ when Math.Abs(gauge.Shunt - 1) > UsualShuntError => (
                CheckVerdict.Doubtful,
                "The shunt's step is over 2 % off. Check gaugeOhms and leadOhms before you calibrate."
            ),
            { Hum: > MostQuietHum } => (
                CheckVerdict.Doubtful,
                "It picks up the mains. Twist the leads, and ground their shield at the board alone."
            ),
            { Noise: > MostQuietNoise } => (
                CheckVerdict.Doubtful,
                "It is noisy. Check its joints and its supply, or lower the rate."
            ),
            _ => (CheckVerdict.Good, ""),
        };
}
