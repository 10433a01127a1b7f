using System.CommandLine;
using System.Text.Json;
using FatigueMonitor.Analysis;
using FatigueMonitor.Cli.Options;
using FatigueMonitor.Cli.Printing;
using FatigueMonitor.Links.Boards;

namespace FatigueMonitor.Cli.Commands.Devices;

internal sealed class CheckCommand : DeviceSubcommand
{
    private const string About =
        "Measure each gauge's offset, noise, hum and shunt response, and find the gate to use. "
        + "The part must be still. Nothing is changed.";

    private const string HumUnseen =
        "At this rate hum cannot be told from a slow load. Any that gets through is in the noise.";

    private readonly Option<bool> _json;

    public CheckCommand(Terminal terminal)
        : base(terminal, "check", About) => _json = this.AddJson();

    protected override async Task RunAsync(ParseResult parsed, DeviceClient device, BoardStatus status)
    {
        Terminal.Note("This takes up to 20 seconds, or longer at under 3 frames a second.");
        var check = await BoardCheck.MeasureAsync(device);
        double? gate = check.Verdict == CheckVerdict.Bad ? null : check.GateToUseMicrostrain;
        if (parsed.GetValue(_json))
            Terminal.PrintJson(ToJson(check, gate));
        else
            Terminal.Print(Lines(check, gate));

        if (gate is null)
            throw new InputException("A gauge has failed the check, so the board's figures cannot be trusted yet.");
    }

    private static object ToJson(BoardCheck check, double? gate) =>
        new
        {
            Verdict = Word(check.Verdict),
            GateToUse = gate,
            Gauges = check.Gauges.Select(ToJson),
        };

    private static object ToJson(GaugeReading gauge)
    {
        var (verdict, advice) = BoardCheck.Judge(gauge);
        return new
        {
            gauge.Channel,
            gauge.State,
            gauge.Offset,
            gauge.Reading,
            gauge.Noise,
            gauge.Hum,
            gauge.HumHertz,
            gauge.Shunt,
            Verdict = Word(verdict),
            Advice = advice,
        };
    }

    private static IEnumerable<string> Lines(BoardCheck check, double? gate)
    {
        yield return $"{"gauge", -6}{"offset", 11}{"reads", 11}{"noise, rms", 12}{"hum", 17}{"shunt", 9}  verdict";
        foreach (var gauge in check.Gauges)
            yield return Row(gauge);

        foreach (var gauge in check.Gauges.Where(gauge => BoardCheck.Judge(gauge).Verdict != CheckVerdict.Good))
            yield return $"Gauge {gauge.Channel}: {BoardCheck.Judge(gauge).Advice}";

        if (check.Gauges.Any(gauge => gauge.Hum is null))
            yield return HumUnseen;

        if (gate is { } advised)
            yield return GateAdvice(advised, Math.Round(1e6 * check.Gate, 1));
    }

    private static string Row(GaugeReading gauge)
    {
        string verdict = Word(BoardCheck.Judge(gauge).Verdict);
        if (gauge.State is "open" or "shorted")
            return $"{gauge.Channel, -6}{gauge.State, 11}{"", 49}  {verdict}";

        string hum = gauge.Hum switch
        {
            null => "unseen",
            0 => "none",
            var found => $"{1e6 * found:0.0} µε, {gauge.HumHertz} Hz",
        };
        return $"{gauge.Channel, -6}{1e6 * gauge.Offset, 8:N0} µε{1e6 * gauge.Reading, 8:N0} µε"
            + $"{1e6 * gauge.Noise, 9:0.00} µε{hum, 17}{100 * gauge.Shunt, 7:0.0} %  {verdict}";
    }

    private static string GateAdvice(double advised, double present) =>
        advised <= present
            ? $"Use a gate of at least {advised} µε. The board's, {present} µε, will do."
            : $"Use a gate of {advised} µε, in place of the board's {present} µε. "
                + "Set it in the job and configure the board. "
                + "Smaller cycles are then not counted.";

    private static string Word(CheckVerdict verdict) => JsonNamingPolicy.CamelCase.ConvertName(verdict.ToString());
}
