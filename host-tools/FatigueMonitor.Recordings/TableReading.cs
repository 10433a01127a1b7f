using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Tables;
using FatigueMonitor.Recordings.Timing;

namespace FatigueMonitor.Recordings;

/// <summary>What has been decided about a table: its columns, their units and its rate. It reads the rows so.</summary>
internal sealed class TableReading
{
    public const double DefaultRate = 100;

    /// <summary>Rates further apart than this are no matter of clocks or rounding.</summary>
    private const double RateTolerance = 0.02;

    private readonly RecordingRequest _request;
    private readonly ITable _table;
    private readonly List<string> _warnings;
    private readonly Column? _timeColumn;
    private readonly double? _statedRate;

    public TableReading(RecordingRequest request, ITable table)
    {
        _request = request;
        _table = table;
        var channels = new ChannelChoice(request, table.Columns);
        List<Column> all = [.. table.Columns.Select(channels.WithUnit)];
        var roles = new ColumnRoles(all, request.Channels);
        var chosen = ColumnChoice.Make(request, all, roles);
        var uses = UsesOf(chosen);
        var described = chosen.Zip(uses, (column, use) => channels.Read(table.Columns[all.IndexOf(column)], use));
        var units = new UnitChoice(request, chosen, [.. described]);
        _warnings = [.. units.Warnings, .. channels.Warnings];

        ChosenColumn Describe(Column column, int at) =>
            new(
                channels.Of(column)?.Name ?? column.Name,
                units.Readings[at].Unit.Quantity == Quantity.Stress ? null : uses[at],
                units.Readings[at]
            )
            {
                IsPlainStrain =
                    units.Readings[at].Unit.Quantity == Quantity.Strain && channels.Of(column)?.Scale is null,
            };
        Columns = [.. chosen.Select(Describe)];
        Converter = new UnitConverter(units.Readings, request.KeepsUnit);

        _statedRate = chosen[0].Rate;
        if (chosen.Exists(column => column.Rate != _statedRate))
            throw ColumnErrors.DifferentRates();

        _timeColumn = roles.TimeOf(chosen[0]) is { } time && !chosen.Contains(time) ? time : null;
        Reader = new BlockReader(table, chosen, _timeColumn, Converter);
    }

    public IReadOnlyList<ChosenColumn> Columns { get; }

    public UnitConverter Converter { get; }

    public BlockReader Reader { get; }

    public double Rate => KnownRate ?? DefaultRate;

    public bool IsRateAssumed => KnownRate is null;

    public string Description => $"{_table.Format}, with {RateSource()}";

    public IReadOnlyList<string> Warnings =>
        [.. _warnings, .. Converter.Warnings, .. _table.Warnings, .. Reader.Warnings, .. RateWarnings()];

    private double? OwnRate => Reader.Rate ?? _statedRate;

    private double? KnownRate => _request.Rate ?? OwnRate ?? _request.FallbackRate;

    /// <summary>Names the source in an error.</summary>
    public static T Explained<T>(RecordingRequest request, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InputException or InvalidDataException or EndOfStreamException)
        {
            string source = request.Path == "-" ? "Standard input" : request.Path;
            string cause = error is InputException ? error.Message : Damaged(error);
            throw new InputException($"{source}: {cause}", error);
        }
    }

    public static void Explained(RecordingRequest request, Action read) => Explained(request, () =>
        {
            read();
            return true;
        });

    /// <summary>A rate that overrides the time column overrides its intervals too.</summary>
    public FrameBlock Timed(FrameBlock block) => _request.Rate is null ? block : block with { Intervals = default };

    /// <summary>Stresses that come beside the strains take no gauge's place.</summary>
    private List<GaugeUse?> UsesOf(List<Column> chosen)
    {
        bool hasExtras = chosen.Count > _request.Uses.Count;
        var uses = new Queue<GaugeUse>(_request.Uses);
        bool IsExtra(Column column) => hasExtras && Unit.Of(column)?.Quantity == Quantity.Stress;
        return chosen.ConvertAll(column => !IsExtra(column) && uses.TryDequeue(out var use) ? use : null);
    }

    private string RateSource()
    {
        if (_request.Rate is not null)
            return "the rate as given";

        if (Reader.Rate is not null)
            return $"the rate from '{_timeColumn!.Name}'";

        if (_statedRate is not null)
            return "the rate from its header";

        return IsRateAssumed ? $"no rate of its own ({DefaultRate} a second is assumed)" : "the job's rate";
    }

    private IEnumerable<string> RateWarnings()
    {
        if (_timeColumn is not null && IsRateAssumed && Reader.Frames > 1)
            yield return NoRateFrom(_timeColumn);

        if (
            _request.Rate is null
            && OwnRate is { } rate
            && TimeUnit.Doubt(rate, Reader.Rate is null ? null : _timeColumn) is { } doubt
        )
        {
            yield return doubt;
        }

        if (
            OwnRate is { } own
            && (_request.Rate ?? _request.FallbackRate) is { } given
            && Math.Abs((given / own) - 1) > RateTolerance
        )
        {
            yield return _request.Rate is null ? JobsRateSetAside(given, own) : OwnRateSetAside(given, own);
        }
    }

    private static string Damaged(Exception error) =>
        $"The file is damaged or cut short. {error.Message} Copy or export it again.";

    private static string NoRateFrom(Column time) =>
        $"No rate follows from '{time.Name}', so {DefaultRate} a second is assumed. "
        + "That changes no damage, only times: give --rate.";

    private static string JobsRateSetAside(double given, double own) =>
        $"The job's rate is {given:G6}, "
        + $"but the recording's own time gives {own:G4} frames a second, and that was used. "
        + "If its time is wrong, or not in seconds, give --rate.";

    private static string OwnRateSetAside(double given, double own) =>
        $"The recording's own time gives {own:G4} frames a second, but {given:G6} was used, as --rate says. "
        + "Every time and running life follows from that.";
}
