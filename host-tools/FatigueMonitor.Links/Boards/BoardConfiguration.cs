using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Profiles;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Analysis.Strains;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Links.Boards;

/// <summary>The setup that a job gives one board.</summary>
public sealed record BoardConfiguration(MeasuringPoint Point, Setup Setup)
{
    private const string NewWiring =
        "The converters, gauges or resistances have changed, so the stored zero and gain no longer fit. "
        + "Run fatigue device calibrate.";

    private const string WouldDropBridges =
        "The board reads a shaft's bridges, which these flags would drop. Give its whole job with --job.";

    private const string TubeOnBoard =
        "With the rosette tube, the board takes its second gauge for the engineering shear strain. "
        + "A gauge at 45° reads half of that, which would make the life many times too long. "
        + "For a torque bridge, name it under shaft in the job.";

    private static readonly Setting[] OfCalibration =
    [
        Setting.FrontEnd,
        Setting.Gauges,
        Setting.GaugeMilliohms,
        Setting.LeadMilliohms,
        Setting.ShuntOhms,
    ];

    /// <summary>What the user should know before it is sent.</summary>
    public IReadOnlyList<string> Cautions { get; private init; } = [];

    /// <param name="board">As it is now.</param>
    /// <param name="job">Of one point.</param>
    /// <param name="id">By default the job's, or else the board's.</param>
    /// <param name="isWholeJob">
    /// Otherwise the job holds only some flags, and the board keeps what they do not name.
    /// </param>
    public static BoardConfiguration Of(BoardStatus board, Job job, string? id, bool isWholeJob)
    {
        // The matrix keeps its bins, whatever the new material would choose.
        var settings = job.OnlyPoint();

        var bins = new PointSettings
        {
            RangeBin = ToMicrostrain(board.RangeBin),
            MeanBin = ToMicrostrain(board.MeanBin),
        };
        var point = settings.Over(bins).ToMeasuringPoint();
        var configuration = new BoardConfiguration(point, Wiring.Compile(id ?? job.Device?.Id ?? board.Id, point, job));
        if (!isWholeJob)
            configuration.KeepTheRest(board, job);

        if (job.Rate is not null)
            ConverterRates.Require(configuration.Setup);

        var ofRate = settings.Shaft?.Cautions(configuration.Setup[Setting.RateMillihertz] / 1e3) ?? [];
        string[] ofLayout =
            point.Rosette == Rosette.Tube && configuration.Setup[Setting.IsOnShaft] == 0 ? [TubeOnBoard] : [];
        string[] ofWiring =
            board.RangeBin is null || IsWiredAlike(configuration.Setup, board.ToSetup()) ? [] : [NewWiring];
        return configuration with { Cautions = [.. point.Material.Assumptions(), .. ofRate, .. ofLayout, .. ofWiring] };
    }

    /// <summary>Gives the last report under the old setup, and the first under this one.</summary>
    public async Task<(Report Before, Report After)> SendAsync(DeviceClient device)
    {
        var before = (await device.FreshReportAsync()).Report;
        await device.UploadAsync(Setup.ToRecord(), "configure");
        return (before, await device.ReportAfterChangeAsync(before));
    }

    private static bool IsWiredAlike(Setup one, Setup other) =>
        one.HasBridgesOf(other) && Array.TrueForAll(OfCalibration, setting => one[setting] == other[setting]);

    private static double? ToMicrostrain(double? strain) => strain is { } known ? Math.Round(1e6 * known, 1) : null;

    private static bool Names(PointSettings flags, SetupPart part) =>
        part switch
        {
            SetupPart.Rosette => flags.Rosette is not null,
            SetupPart.Gate => flags.Gate is not null,
            SetupPart.DesignCurve => flags.DesignCurve is not null,
            _ => false,
        };

    private static bool Names(Job flags, Setting setting) =>
        setting switch
        {
            Setting.Gauges or Setting.PoissonRatioPpm => true,
            Setting.RateMillihertz => flags.Rate is not null,
            Setting.Model => flags.OnlyPoint().DesignCurve is not null,
            _ => false,
        };

    private static InputException WouldDrop(IEnumerable<BoardPart> parts) =>
        new(
            $"The board has {string.Join(" and ", parts.Select(part => part.Words))}, which these flags would drop. "
                + "Give its whole job with --job."
        );

    /// <summary>The board's settings can be kept, but its tables cannot be taken apart.</summary>
    private void KeepTheRest(BoardStatus board, Job flags)
    {
        var dropped = board.PartsLacking(Point).Where(part => !Names(flags.OnlyPoint(), part.Kind)).ToList();
        if (dropped.Count > 0)
            throw WouldDrop(dropped);

        var old = board.ToSetup();
        if (old[Setting.IsOnShaft] == 1 && Point.Rosette != Rosette.Tube)
            throw new InputException(WouldDropBridges);

        foreach (var setting in Enum.GetValues<Setting>().Where(setting => !Names(flags, setting)))
            Setup[setting] = old[setting];
    }
}
