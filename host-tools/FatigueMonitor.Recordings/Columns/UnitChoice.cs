using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Settles each chosen column's unit: the user's, the file's, or else microstrain.</summary>
internal sealed class UnitChoice
{
    private static readonly string[] PressureWords = ["pressure", "druck", "pression"];

    private readonly RecordingRequest _request;
    private readonly Unit? _typed;
    private readonly bool _allowsStress;

    /// <param name="request">Of the whole recording.</param>
    /// <param name="columns">All that are chosen.</param>
    /// <param name="described">For each, the reading that the job has settled, if any.</param>
    public UnitChoice(RecordingRequest request, List<Column> columns, List<ColumnReading?> described)
    {
        _request = request;
        _allowsStress = request.AllowsStress || ColumnChoice.IsStressAlone(columns, request);
        _typed = request.Unit is null || !described.Contains(null) ? null : ParseTyped(request.Unit);
        if (request.KeepsUnit)
        {
            Readings =
            [
                .. columns.Select(column =>
                    ColumnReading.Of(_typed ?? Unit.Of(column) ?? new Unit("", Quantity.Other))
                ),
            ];
            return;
        }

        var stated = columns.Zip(described, (column, reading) => reading?.Unit ?? StatedForGauge(column)).ToList();
        ColumnReading Plain(Column column, int at) =>
            ColumnReading.Of(Settle(column, stated[at], stated)) with
            {
                IsAssumed = _typed is null && stated[at] is null,
            };
        Readings = [.. columns.Select((column, at) => described[at] ?? Plain(column, at))];
        if (_typed is null && request.Columns is null && described.TrueForAll(reading => reading is null))
            RequireNoStranger(columns, stated);

        var plain = columns.Where((_, at) => described[at] is null);
        if (request.Columns is null && plain.FirstOrDefault(ColumnRoles.NamesOtherQuantity) is { } other)
            throw UnitMessages.NamesNoGauge(other);
    }

    public ColumnReading[] Readings { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>For a gauge, "uS" is microstrain and not microseconds.</summary>
    public static Unit? StatedForGauge(Column column)
    {
        var unit = Unit.Of(column);
        return unit?.Name == "µs" ? Unit.Microstrain : unit;
    }

    /// <summary>
    /// Beside gauges that state their unit, a column with none and another kind of name is more likely a pressure or a
    /// load.
    /// </summary>
    private static void RequireNoStranger(List<Column> columns, List<Unit?> stated)
    {
        var gauges = columns.Where((_, at) => stated[at]?.Quantity == Quantity.Strain).ToList();
        if (2 * gauges.Count <= columns.Count)
            return;

        var initials = gauges.ConvertAll(gauge => gauge.Name[0]);
        var unitless = columns.Where((_, at) => stated[at] is null);
        if (unitless.FirstOrDefault(column => !initials.Contains(column.Name[0])) is { } stranger)
            throw UnitMessages.MayNotBeGauge(stranger);
    }

    private static bool NamesPressure(Column column) =>
        PressureWords.Any(word => column.Name.Contains(word, StringComparison.OrdinalIgnoreCase));

    private Unit ParseTyped(string text)
    {
        if (Unit.Parse(text) is { } unit && (_request.KeepsUnit || IsWelcome(unit)))
            return unit;

        throw UnitMessages.Unusable(text, _request.AllowsStress || _request.TakesStressAlone);
    }

    private bool IsWelcome(Unit unit) =>
        unit.Quantity == Quantity.Strain || (unit.Quantity == Quantity.Stress && _allowsStress);

    private Unit Settle(Column column, Unit? stated, List<Unit?> all)
    {
        if (_typed is null || IsOtherPartOfMix(stated, _typed, all))
            return stated is null ? Assume(column, all) : Accept(column, stated);

        if (stated is not null && stated != _typed)
            Warnings.Add(UnitMessages.Overridden(column, stated, _typed));

        return _typed;
    }

    /// <summary>Among both strains and stresses, the user's unit holds only for its own quantity.</summary>
    private bool IsOtherPartOfMix(Unit? stated, Unit typed, List<Unit?> all)
    {
        int stresses = all.Count(unit => unit?.Quantity == Quantity.Stress);
        bool isMixed = _request.AllowsStress && stresses > 0 && stresses < all.Count;
        return isMixed && stated is not null && IsWelcome(stated) && stated.Quantity != typed.Quantity;
    }

    private Unit Accept(Column column, Unit stated)
    {
        if (stated.Quantity == Quantity.Stress && NamesPressure(column))
            throw UnitMessages.SeemsPressure(column, stated);

        if (Transducer.IsRatio(stated.Name))
            throw ChannelErrors.NoBridge(column, stated);

        if (!IsWelcome(stated))
            throw UnitMessages.NotStrain(column, stated);

        return stated;
    }

    private Unit Assume(Column column, List<Unit?> all)
    {
        bool areAllGauges = all.Count == _request.Channels;
        bool CouldBeMeant(Unit unit) => IsWelcome(unit) && (unit.Quantity == Quantity.Strain || areAllGauges);

        if (all.Find(unit => unit is not null && unit != Unit.Microstrain && CouldBeMeant(unit)) is { } other)
            throw UnitMessages.NoneBeside(column, other);

        if (Unit.IsHintedAt(column.Heading))
            Warnings.Add(UnitMessages.UnknownInHeading(column));

        return Unit.Microstrain;
    }
}
