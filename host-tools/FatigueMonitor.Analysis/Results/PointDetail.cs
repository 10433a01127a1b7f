using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Core.Events;

namespace FatigueMonitor.Analysis.Results;

/// <summary>What one rosette's totals are made of.</summary>
public sealed record PointDetail(CountedMatrix Matrix, double[][]? WorstLoop = null, CountedSpectrum? Spectrum = null)
{
    /// <summary>As many as a device lists, once it has had so many loops.</summary>
    public const int FullEvents = EventList.Most;

    private const int MostEvents = 64;

    public long EarlyClosures { get; init; }

    /// <summary>The hull damage, by classes of f_NP from the lowest.</summary>
    public IReadOnlyList<double> DamageByFNp { get; init; } = [];

    /// <summary>By gauge.</summary>
    public IReadOnlyList<StrainExtremes> Extremes { get; init; } = [];

    /// <summary>The most damaging first.</summary>
    public IReadOnlyList<LoopEvent> Events { get; init; } = [];

    internal AxisPoint[] WorstPath() => Array.ConvertAll(WorstLoop ?? [], at => new AxisPoint(at[0], at[1], at[2]));

    internal bool IsWellFormed() =>
        Matrix.IsWellFormed()
        && (WorstLoop ?? []).All(IsOnPath)
        && Spectrum?.IsWellFormed() != false
        && Events.Count <= MostEvents
        && Events.All(loop => loop?.IsWellFormed() == true);

    private static bool IsOnPath(double[]? at) => at is { Length: 3 } && at.All(strain => Math.Abs(strain) < 100);
}
