using System.Text.RegularExpressions;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Tells time and record numbers from signals.</summary>
internal sealed partial class ColumnRoles
{
    private const string FineTime = @"t?[ _]?[mun]s|(millis|micros|nanos)(\(\))?|(milli|micro|nano)seconds";
    private const string TimeAsWholeName =
        $"^(t|x_value|secs?|seconds|{FineTime}|utc|clock|ts|temps|tiempo|tempo|tijd|tid|czas|datum)$";
    private const string TimeAtWordStart = "(?<![a-z])(time|epoch|uptime|date(?![a-z])|datetime|elapsed|zeit|uhrzeit)";
    private const string TimeInCompound = "(run|rel|abs|unix|test|sample)time";

    private const string BareNumber = @"#|n|i|no\.?|nr\.?|id|idx|index|unnamed: 0|seq|sequence";
    private const string CountedThing = "(record|rec|row|line|sample|scan|frame|step|point|count|counter)s?";
    private const string NumberSuffix = @"[ _.]?(no\.?|nr\.?|num|number|id|index|#)?";

    private const string OfClimate = "temp(erature?)?|temp[cf]|humidity";
    private const string OfMachine = "pressure|druck|force|kraft|load|rpm|speed|displacement|stroke|accel(eration)?";
    private const string OfSupply = "volts?|voltage|batt(ery)?|vbat";

    private readonly List<Column> _times;

    public ColumnRoles(IReadOnlyList<Column> columns, int wanted)
    {
        _times = [.. columns.Where(IsTime)];
        Signals = [.. columns.Where(column => IsSignal(column, columns))];

        // Where the heading does not tell, a leading column that only ever rises is no gauge.
        while (Signals is [var first, _, ..] && LacksNameOrUnit(first) && Rises(first) && IsCounter(first, wanted))
        {
            Signals.RemoveAt(0);
            if (first.Heading.Length == 0 && first.Sample.Any(value => value != Math.Floor(value)))
                _times.Add(first);
        }
    }

    public List<Column> Signals { get; }

    /// <summary>With no unit to tell, its name says that it is no gauge.</summary>
    public static bool NamesOtherQuantity(Column column) =>
        Unit.Of(column) is null && OtherQuantity().IsMatch(column.Heading) && !GaugeWord().IsMatch(column.Heading);

    public static bool NamesTime(string heading) => TimeName().IsMatch(heading.Trim(' ', '_', '/', ',', '-', '.'));

    /// <summary>The finest time column of the signal's group, and of equals one that states its unit.</summary>
    public Column? TimeOf(Column signal) =>
        _times
            .Where(time => time.Group == signal.Group && time != signal)
            .Where(time => time.Kind is CellKind.Number or CellKind.Clock)
            .OrderByDescending(time => time.Sample.Distinct().Count())
            .ThenByDescending(time => time.Kind == CellKind.Clock || Unit.Of(time)?.Quantity == Quantity.Time)
            .FirstOrDefault();

    private static bool IsSignal(Column column, IReadOnlyList<Column> all) =>
        column.Kind is CellKind.Number or CellKind.Missing && !IsTime(column) && !IsRecordNumber(column, all);

    private static bool IsTime(Column column)
    {
        if (column.Kind == CellKind.Clock)
            return true;

        string stem = Unit.InHeading(column.Heading).Stem;
        return Unit.Of(column) switch
        {
            { Quantity: Quantity.Time, Name: not "µs" } => true,
            { Quantity: Quantity.Strain or Quantity.Stress } => false,
            { Quantity: Quantity.Other } when stem.Length == 1 => false,
            _ => NamesTime(stem) && (column.Heading != "T" || Rises(column)),
        };
    }

    private static bool IsRecordNumber(Column column, IReadOnlyList<Column> all) =>
        RecordName().IsMatch(column.Heading)
        || (column is { Index: 0, Heading: "" } && all.Any(other => other.Heading.Length > 0));

    private static bool LacksNameOrUnit(Column column) => column.Heading.Length == 0 || Unit.Of(column) is null;

    private static bool Rises(Column column) => column.Sample.Count > 2 && Steps(column).All(step => step > 0);

    private static bool Turns(Column column) =>
        Steps(column).Any(step => step > 0) && Steps(column).Any(step => step < 0);

    private static bool IsRamp(Column column)
    {
        var steps = Steps(column).ToList();
        return steps.Count > 1 && steps.Max() - steps.Min() <= 0.5 * Math.Abs(steps.Average());
    }

    private static IEnumerable<double> Steps(Column column) =>
        column.Sample.Zip(column.Sample.Skip(1), (before, after) => after - before);

    private bool IsCounter(Column first, int wanted)
    {
        bool isSpare = Signals.Count > wanted;
        bool othersTurn = first.Sample.Count >= 8 && Signals.Skip(1).Any(Turns);
        bool isRamp = IsRamp(first);
        if (first.Heading.Length > 0)
            return isSpare && othersTurn && isRamp;

        return (isSpare && (othersTurn || isRamp)) || (othersTurn && isRamp);
    }

    [GeneratedRegex($"{TimeAsWholeName}|{TimeAtWordStart}|{TimeInCompound}", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex($"(?<![a-z])({OfClimate}|{OfMachine}|{OfSupply})(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex OtherQuantity();

    [GeneratedRegex("strain|gau?ge|dehnung|dms|eps|ε|(?<![a-z])sg", RegexOptions.IgnoreCase)]
    private static partial Regex GaugeWord();

    [GeneratedRegex($"^({BareNumber}|{CountedThing}{NumberSuffix})$", RegexOptions.IgnoreCase)]
    private static partial Regex RecordName();
}
