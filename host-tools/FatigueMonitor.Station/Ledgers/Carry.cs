using FatigueMonitor.Analysis.Results;

namespace FatigueMonitor.Station.Ledgers;

/// <summary>
/// The damage that a part was known to have, and that its device's new ledger lacks.
/// It counts until somebody says that the part is a new one.
/// </summary>
/// <param name="From">The ledger that had it.</param>
/// <param name="Points">Empty if the station never knew what was lost.</param>
internal sealed record Carry(string From, IReadOnlyList<CarriedPoint> Points)
{
    /// <summary>A backup from a moment ago lacks less than this share, and raises no question.</summary>
    private const double Negligible = 0.001;

    /// <summary>Null until somebody has said.</summary>
    public bool? IsSamePart { get; init; }

    /// <summary>What the present ledger carried when it was last shown, here or under another id.</summary>
    public Carry? Before { get; init; }

    /// <summary>Null if the new ledger lacks nothing.</summary>
    /// <param name="last">The last report of the ledger before.</param>
    /// <param name="earlier">What that one carried.</param>
    /// <param name="first">The first report of the new one.</param>
    /// <param name="beganAtZero">All its damage is new. Otherwise it holds a backup of the one before.</param>
    public static Carry? Between(Report last, Carry? earlier, Report first, bool beganAtZero)
    {
        var seen = last.Points.Select(
            (point, index) =>
                new CarriedPoint(point.Name, point.Limit, point.GoverningDamage() + (earlier?.Of(last, index) ?? 0))
        );
        var known = new Carry(last.Ledger, [.. seen, .. earlier?.Unseen(last) ?? []]);

        double[] counted = new double[known.Points.Count];
        bool lacksDamage = known.Unseen(first).Any(point => point.Prior > 0);
        foreach (var (index, point) in first.Points.Index())
        {
            if (known.PlaceOf(first, index) is not { } place)
                continue;
            counted[place] = beganAtZero ? 0 : point.CountedDamage(point.Model);
            lacksDamage |= point.PriorDamage + counted[place] < (1 - Negligible) * known.Points[place].Prior;
        }

        var priors = known.Points.Select((point, place) => point with { Prior = point.Prior - counted[place] });
        return lacksDamage ? known with { Points = [.. priors] } : null;
    }

    /// <summary>What one of a report's points lacks. Prior damage that the device is given makes up for it.</summary>
    public double Of(Report report, int index)
    {
        double prior = IsSamePart != false && PlaceOf(report, index) is { } place ? Points[place].Prior : 0;
        return Math.Max(Before?.Of(report, index) ?? 0, prior - report.Points[index].PriorDamage);
    }

    /// <summary>Those that the device does not report now, as when it has lost its setup too.</summary>
    public IEnumerable<CarriedPoint> Unseen(Report report)
    {
        var seen = report.Points.Select((_, index) => PlaceOf(report, index)).ToHashSet();
        return Points.Where((_, place) => IsSamePart != false && !seen.Contains(place));
    }

    /// <summary>Two boards with one id are two parts, so neither carries the other's damage.</summary>
    public Carry? Without(string otherLedger) =>
        IsSamePart is null && From == otherLedger ? Before?.Without(otherLedger) : this;

    /// <summary>By name, or else by order.</summary>
    private int? PlaceOf(Report report, int index)
    {
        string? name = report.Points[index].Name;
        if (name is not null && Points.ToList().FindIndex(point => point.Name == name) is >= 0 and var named)
            return named;

        bool isAnothers =
            Points.ElementAtOrDefault(index)?.Name is { } taken && report.Points.Any(point => point.Name == taken);
        return index < Points.Count && !isAnothers ? index : null;
    }
}
