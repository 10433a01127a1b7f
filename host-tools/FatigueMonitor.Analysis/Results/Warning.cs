using System.Text.Json.Serialization;

namespace FatigueMonitor.Analysis.Results;

/// <summary>A reason to doubt a device's figures, or one point's. docs/protocol.md says what each means.</summary>
[JsonConverter(typeof(Converter))]
public sealed record Warning(string Code)
{
    // Of a device.
    public static Warning Unconfigured { get; } = new("unconfigured");
    public static Warning LedgerLost { get; } = new("ledger-lost");
    public static Warning SnIncomplete { get; } = new("sn-incomplete");
    public static Warning EarlierSetup { get; } = new("earlier-setup");
    public static Warning Outdated { get; } = new("outdated");
    public static Warning Storage { get; } = new("storage");
    public static Warning Tripped { get; } = new("tripped");
    public static Warning Raw { get; } = new("raw");
    public static Warning Hum { get; } = new("hum");

    // Of a host that counts a stream.
    public static Warning Stalled { get; } = new("stalled");
    public static Warning RateAssumed { get; } = new("rate-assumed");
    public static Warning UnitAssumed { get; } = new("unit-assumed");

    // Of a point.
    public static Warning Outweighed { get; } = new("outweighed");
    public static Warning Hydrostatic { get; } = new("hydrostatic");
    public static Warning Overload { get; } = new("overload");
    public static Warning Undersampled { get; } = new("undersampled");
    public static Warning BeyondFit { get; } = new("beyond-fit");
    public static Warning OutOfPhase { get; } = new("out-of-phase");
    public static Warning Yield { get; } = new("yield");
    public static Warning Ultimate { get; } = new("ultimate");

    public override string ToString() => Code;

    private sealed class Converter() : CodeConverter<Warning>(code => new(code));
}
