using System.Globalization;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Picks the columns that a request names, or else the only ones that fit.</summary>
internal static class ColumnChoice
{
    private const int StressColumns = 3;

    public static List<Column> Make(RecordingRequest request, IReadOnlyList<Column> all, ColumnRoles roles)
    {
        var chosen = request.Columns is { } names
            ? [.. names.Select(name => Find(name, all))]
            : Guess(roles.Signals, request);
        if (!Fits(chosen, request))
            throw ColumnErrors.WrongCount(request, chosen, all);

        var twice = chosen.GroupBy(column => column.Index).FirstOrDefault(same => same.Count() > 1);
        bool standsIn = request.Uses.Any(use => use.Role == GaugeRole.Absent);
        if (twice is not null && chosen.Count <= StressColumns && !standsIn)
            throw ColumnErrors.ChosenTwice(twice.First());

        if (chosen.Find(column => column.Kind is CellKind.Clock or CellKind.Text) is { } wrong)
            throw ColumnErrors.NoMeasurements(wrong, roles.Signals);

        return chosen;
    }

    public static bool IsStressAlone(List<Column> columns, RecordingRequest request)
    {
        bool hasUsableCount = columns.Count is 1 or StressColumns || request.Columns is not null;
        if (!request.TakesStressAlone || !hasUsableCount || request.Uses.Any(use => use.IsOnShaft))
            return false;

        return request.Unit is { } typed
            ? Unit.Parse(typed)?.Quantity == Quantity.Stress
            : columns.TrueForAll(IsStress);
    }

    /// <summary>Units set gauges apart from the temperature or the battery voltage.</summary>
    private static List<Column> Guess(List<Column> signals, RecordingRequest request)
    {
        var measured = signals.FindAll(column => Unit.Of(column)?.Quantity != Quantity.Other);
        if (IsStressAlone(measured, request))
            return measured;

        if (request.KeepsUnit || Fits(signals, request))
            return signals;

        var possible = signals.FindAll(column => MayBeStrain(column) || (request.AllowsStress && IsStress(column)));
        var stated = possible.FindAll(column => Unit.Of(column) is not null);
        List<List<Column>> guesses = [possible, stated, WithoutStress(possible), WithoutStress(stated)];
        return guesses.Find(guess => Fits(guess, request)) ?? signals;
    }

    private static bool MayBeStrain(Column column) =>
        Unit.Of(column)?.Quantity is null or Quantity.Strain && !ColumnRoles.NamesOtherQuantity(column);

    private static bool IsStress(Column column) => Unit.Of(column)?.Quantity == Quantity.Stress;

    private static List<Column> WithoutStress(List<Column> columns) => columns.FindAll(column => !IsStress(column));

    private static bool Fits(List<Column> columns, RecordingRequest request) =>
        columns.Count == request.Channels
        || (columns.Count is 1 or StressColumns && IsStressAlone(columns, request))
        || (request.AllowsStress && HasExtraStresses(columns, request.Channels));

    private static bool HasExtraStresses(List<Column> columns, int gauges) =>
        columns.Count == gauges + StressColumns && columns.Count(IsStress) == StressColumns;

    public static Column Find(string name, IReadOnlyList<Column> all)
    {
        Func<Column, bool>[] tests =
        [
            column => column.Name == name,
            column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase),
            column => (column.Index + 1).ToString(CultureInfo.InvariantCulture) == name,
            column => HasStem(column, name),
        ];
        foreach (var test in tests)
        {
            var found = all.Where(test).ToList();
            if (found.Count > 1)
                throw ColumnErrors.SeveralCalled(name, found);

            if (found.Count == 1)
                return found[0];
        }

        throw ColumnErrors.NoSuchColumn(name, all);
    }

    private static bool HasStem(Column column, string stem) =>
        stem.Length > 0 && Unit.InHeading(column.Heading).Stem.Equals(stem, StringComparison.OrdinalIgnoreCase);
}
