using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Settles how the columns that a job describes are read: its channels, and a shaft's bridges.</summary>
internal sealed class ChannelChoice
{
    private readonly Dictionary<int, ChannelSettings> _byColumn = [];
    private readonly RecordingRequest _request;

    public ChannelChoice(RecordingRequest request, IReadOnlyList<Column> columns)
    {
        _request = request;
        foreach (var (name, channel) in request.ChannelSettings ?? new Dictionary<string, ChannelSettings>())
        {
            var column = ColumnChoice.Find(name, columns);
            if (channel.Scale is 0 || !double.IsFinite((channel.Scale ?? 1) + (channel.Offset ?? 0)))
                throw ChannelErrors.BadScale(column);

            if (!_byColumn.TryAdd(column.Index, channel))
                throw ChannelErrors.DescribedTwice(column);
        }
    }

    public List<string> Warnings { get; } = [];

    public ChannelSettings? Of(Column column) => _byColumn.GetValueOrDefault(column.Index);

    /// <summary>A column with the unit that the job gives it, so that gauges can be told by their units.</summary>
    public Column WithUnit(Column column) => Of(column)?.Unit is { } unit ? column with { StatedUnit = unit } : column;

    /// <summary>Null for a column of which the job says nothing special.</summary>
    /// <param name="column">As the file has it.</param>
    /// <param name="use">Null for a stress.</param>
    public ColumnReading? Read(Column column, GaugeUse? use)
    {
        var channel = Of(column);
        if (use?.Role == GaugeRole.Absent)
            return new ColumnReading(Unit.Microstrain, 0, "");

        bool isPlain = channel is null or { Unit: null, Scale: null, Offset: null, Bridge: null, GaugeFactor: null };
        if (isPlain && use?.IsOnShaft != true)
            return null;

        var reading = InUnit(column, UnitOf(column, channel, use), channel, use).After(channel);
        if (use?.Role != GaugeRole.Torque)
            return reading;

        if (channel?.Bridge == BridgeType.Quarter)
            Warnings.Add(ChannelErrors.OneGaugeForTorque(column));

        string doubled = Transducer.IsMoment(reading.Unit.Name) ? "" : "; its gauges at 45° read half the shear strain";
        return reading.Times(2) with { Words = reading.Words + doubled };
    }

    private static Unit Parse(Column column, string unit) =>
        Unit.Parse(unit) ?? throw ChannelErrors.Unusable(column, unit);

    private ColumnReading InUnit(Column column, Unit unit, ChannelSettings? channel, GaugeUse? use)
    {
        if (use is not null && Transducer.IsRatio(unit.Name))
            return Transducer.OfRatio(column, unit, channel, use);

        if ((channel?.Bridge is not null) || (channel?.GaugeFactor is not null))
            throw ChannelErrors.BridgeWithoutRatio(column, unit);

        if (use?.IsOnShaft == true && Transducer.IsMoment(unit.Name))
            return Transducer.OfMoment(unit, use);

        bool takesStress = use?.IsOnShaft != true && (_request.AllowsStress || _request.TakesStressAlone);
        if (unit.Quantity != Quantity.Strain && !(unit.Quantity == Quantity.Stress && takesStress))
            throw ChannelErrors.Unusable(column, unit.Name);

        var reading = ColumnReading.Of(unit);
        return use?.IsOnShaft == true ? reading with { Words = $"{reading.Words} at the gauge" } : reading;
    }

    private Unit UnitOf(Column column, ChannelSettings? channel, GaugeUse? use)
    {
        var stated = UnitChoice.StatedForGauge(column);
        if ((channel?.Unit ?? _request.Unit) is { } given)
        {
            var unit = Parse(column, given);
            if (stated is not null && channel?.Scale is null && !Unit.AreAlike(stated, unit))
                Warnings.Add(ChannelErrors.Overridden(column, stated, unit));

            return unit;
        }

        // A scale may or may not be meant to change the unit, and a bridge's number could be any of three things.
        bool isRescaled = channel?.Scale is { } scale && Math.Abs(scale) != 1;
        if (stated is not null && !(isRescaled && stated != Unit.Microstrain))
            return stated;

        bool isDoubtful =
            use?.IsOnShaft == true
            || channel?.Bridge is not null
            || stated?.Quantity is Quantity.Strain or Quantity.Stress;
        return isDoubtful ? throw ChannelErrors.NoUnit(column) : Unit.Microstrain;
    }
}
