using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.History;

namespace FatigueMonitor.Station.Events;

/// <summary>A row of the table of events, without its strains.</summary>
internal sealed record EventRow
{
    /// <summary>SQLite cannot tell Dapper the type of a column whose first value is null.</summary>
    public const double NoRange = -1;

    public required string Device { get; init; }

    public long Series { get; init; }

    public long Point { get; init; }

    public double Seconds { get; init; }

    public long At { get; init; }

    public long IsDated { get; init; }

    public string ListedUnder { get; init; } = "";

    public string Model { get; init; } = "";

    public double Damage { get; init; }

    public double RangeMPa { get; init; }

    public DatedEvent ToEvent()
    {
        var loop = new LoopEvent(Seconds, Damage, RangeMPa == NoRange ? null : RangeMPa);
        return new DatedEvent(
            (int)Point + 1,
            DateTimeOffset.FromUnixTimeMilliseconds(At),
            IsDated != 0,
            new Model(Model),
            loop
        );
    }
}
