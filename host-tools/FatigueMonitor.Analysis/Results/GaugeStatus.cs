using System.Text.Json.Serialization;

namespace FatigueMonitor.Analysis.Results;

/// <summary>Whether a gauge works, or which fault it has.</summary>
[JsonConverter(typeof(Converter))]
public sealed record GaugeStatus(string Code)
{
    public static GaugeStatus Ok { get; } = new("ok");
    public static GaugeStatus Open { get; } = new("open");
    public static GaugeStatus Shorted { get; } = new("shorted");
    public static GaugeStatus Saturated { get; } = new("saturated");
    public static GaugeStatus Stuck { get; } = new("stuck");
    public static GaugeStatus Jump { get; } = new("jump");
    public static GaugeStatus ConverterFault { get; } = new("converter");

    /// <summary>A stream's rows have no number for it.</summary>
    public static GaugeStatus Missing { get; } = new("missing");

    public override string ToString() => Code;

    private sealed class Converter() : CodeConverter<GaugeStatus>(code => new(code));
}
