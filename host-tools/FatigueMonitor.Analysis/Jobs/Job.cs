using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.UserFiles;

namespace FatigueMonitor.Analysis.Jobs;

/// <summary>
/// A job file. Its own point settings describe the one rosette, or are the defaults of <see cref="Points"/>.
/// </summary>
public sealed record Job : PointSettings
{
    public IReadOnlyList<PointSettings>? Points { get; init; }

    /// <summary>Of a recording's values.</summary>
    public string? Unit { get; init; }

    /// <summary>By column, given by its name or its number from 1.</summary>
    public IReadOnlyDictionary<string, ChannelSettings>? Channels { get; init; }

    /// <summary>Frames a second, for a board and for a recording that has no rate of its own.</summary>
    public double? Rate { get; init; }

    /// <summary>The rate was typed for this very recording, so it wins over the recording's own.</summary>
    internal bool OverridesRate { get; init; }

    public int? Repeat { get; init; }

    /// <summary>
    /// The figure that governs alarms, the trip output and remaining life.
    /// By default sn if there is a design curve, or else hull.
    /// </summary>
    public DamageModel? Model { get; init; }

    /// <summary>The damage at which the part is spent.</summary>
    public double? DamageLimit { get; init; }

    public DeviceSettings? Device { get; init; }

    /// <summary>Asks for the constant stress range that does the same damage.</summary>
    public EquivalentLoad? EquivalentRange { get; init; }

    public static Job Read(string path)
    {
        var job = JsonFile.Read<Job>(path, "job file");
        if (job.Points is [])
        {
            throw new InputException(
                $"The job file {path} has an empty list of points. Add one, or leave the list out."
            );
        }

        var names = (job.Points ?? []).Select(point => point.Name).OfType<string>();
        if (names.CountBy(name => name).FirstOrDefault(same => same.Value > 1).Key is { } repeated)
            throw new InputException($"The job file {path} has several points called '{repeated}'. Rename one.");

        string folder = Path.GetDirectoryName(path) ?? "";
        var points = job.Points?.Select(point => point with { Material = Locate(point.Material, folder) }).ToList();
        return job with { Material = Locate(job.Material, folder), Points = points };
    }

    /// <summary>Each rosette's settings, with the job's own as their defaults.</summary>
    internal IReadOnlyList<PointSettings> EachPoint() => [.. (Points ?? [this]).Select(point => point.Over(this))];

    /// <summary>For a board, which has one rosette.</summary>
    internal PointSettings OnlyPoint() =>
        EachPoint() is [var point]
            ? point
            : throw new InputException($"A board has one rosette. Choose with --point among {PointNames()}.");

    /// <summary>The job with only one of its points, given by its name or its number from 1.</summary>
    internal Job Narrowed(string name)
    {
        var points = EachPoint();
        var chosen = points.FirstOrDefault(point => point.Name == name)
            ?? points.Where((_, index) => name == $"{index + 1}").FirstOrDefault();
        return Narrowed(chosen ?? throw new InputException($"The job has no point '{name}'. It has {PointNames()}."));
    }

    internal Job Narrowed(PointSettings point) => this with { Points = [point] };

    private string PointNames() =>
        string.Join(", ", EachPoint().Select((point, index) => point.Name ?? $"{index + 1}"));

    /// <summary>A material file is looked for beside the job file.</summary>
    private static string? Locate(string? material, string folder)
    {
        if (material is null || MaterialLibrary.FindBuiltIn(material) is not null)
            return material;

        string beside = Path.Combine(folder, material);
        return File.Exists(beside) || Path.HasExtension(material) ? beside : material;
    }
}
