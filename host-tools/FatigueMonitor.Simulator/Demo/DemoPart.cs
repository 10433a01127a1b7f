using FatigueMonitor.Device.Links;
using FatigueMonitor.Simulator.Hardware;
using FatigueMonitor.Simulator.Scenarios;

namespace FatigueMonitor.Simulator.Demo;

/// <summary>One of the demo's synthetic parts, with a made-up past of months.</summary>
public sealed class DemoPart
{
    private static readonly TimeSpan Shift = TimeSpan.FromHours(8);
    private static readonly double[] Loads = [0.6, 0.8, 0.9, 1, 1, 1.1, 1.2];

    private readonly Scenario _scenario;
    private readonly int _days;
    private readonly Action<AgingBoard, DateTimeOffset> _live;
    private readonly MemoryStorage _storage = new();

    private DemoPart(Scenario scenario, int days, Action<AgingBoard, DateTimeOffset> live) =>
        (_scenario, _days, _live) = (scenario, days, live);

    public string Id => _scenario.Name;

    public required string Name { get; init; }

    public required string Place { get; init; }

    public bool IsTestRig { get; private init; }

    /// <summary>If it began with another setup.</summary>
    private Scenario? AtFirst { get; init; }

    private static Scenario Shaft =>
        Scenario.Find("shaft").Scaled(0.092) with
        {
            Job = new()
            {
                Material = "S460N",
                DesignCurve = new() { Fat = 80 },
            },
        };

    private static Scenario Vessel =>
        Scenario.Find("vessel").Scaled(0.36) with
        {
            Job = new()
            {
                Material = "S460N",
                DesignCurve = new() { Fat = 90 },
                PriorDamage = 0.2,
            },
        };

    public static List<DemoPart> All() =>
        [
            new(Shaft, days: 160, LiveAsShaft) { Name = "Crusher drive shaft", Place = "Line 2" },
            new(Vessel, days: 120, LiveAsVessel)
            {
                Name = "Air receiver, nozzle weld",
                Place = "Compressor house",
                AtFirst = Vessel with { Job = Vessel.Job with { DesignCurve = new() { Fat = 100 } } },
            },
            new(Scenario.Find("rig"), days: 90, LiveAsRig)
            {
                Name = "Tension-torsion rig",
                Place = "Laboratory",
                IsTestRig = true,
            },
        ];

    /// <summary>Up to this moment.</summary>
    public void LivePast(IPastListener listener)
    {
        var end = DateTimeOffset.UtcNow;
        var board = new AgingBoard(AtFirst ?? _scenario, _storage, end.AddDays(-_days), listener);
        _live(board, end);
        board.ShutDown();
    }

    /// <summary>Goes on from its past, in real time, until cancelled.</summary>
    public void Run(NetworkSettings broker, CancellationToken cancellation)
    {
        var setup = LinkedBoard.SetupFor(Id, _scenario.Job, null);
        using var board = new LinkedBoard(setup, _storage, isSynthetic: true, null, broker);
        board.Play(_scenario, _scenario.Job.ToMeasuringPoint(), speed: 1, cancellation);
    }

    /// <summary>Two shifts on weekdays. It jams twice, and the second jam is a bad one.</summary>
    private static void LiveAsShaft(AgingBoard board, DateTimeOffset end)
    {
        var random = new Random(1);
        for (int day = 0; board.Now < end; day++)
        {
            if (day is 55 or 118)
                board.Play(seconds: day == 55 ? 1 : 240, load: day == 55 ? 16.5 : 15);

            double load = Loads[random.Next(Loads.Length)];
            RunUntil(board, board.Now + (2 * Shift), end, day % 7 < 5 ? 1 : 0, load);
            RunUntil(board, board.Now + Shift, end, 0, load);
        }
    }

    /// <summary>Day and night, but for a shutdown. Its weld is put in a lower class after an inspection.</summary>
    private static void LiveAsVessel(AgingBoard board, DateTimeOffset end)
    {
        var random = new Random(2);

        for (int day = 0; board.Now < end; day++)
        {
            if (day == 40)
            {
                board.SwitchOff(TimeSpan.FromDays(9));
                board.Configure(Vessel);
                board.Play(seconds: 24, load: 1.9);
            }

            if (day % 9 == 4)
                board.Play(seconds: 24, load: 1.4 + (0.1 * random.NextDouble()));
            RunUntil(board, board.Now.AddDays(1), end, 1, Loads[random.Next(Loads.Length)]);
        }
    }

    /// <summary>Three specimens have cracked, and the fourth has had two hours.</summary>
    private static void LiveAsRig(AgingBoard board, DateTimeOffset end)
    {
        (double Load, double CracksAt)[] specimens = [(1.2, 0.84), (1.1, 1.21), (0.9, 0.95)];
        foreach (var (number, (load, cracksAt)) in specimens.Index())
        {
            board.Play(seconds: 2, load);
            while (board.Used < cracksAt)
                board.Run(TimeSpan.FromMinutes(10 / Math.Pow(load, 4)), 1, load);
            board.LabelRun($"S{number + 1}", hasCracked: true);
            board.SwitchOff(number < specimens.Length - 1 ? TimeSpan.FromDays(30) : end.AddHours(-2) - board.Now);
            board.Reset();
        }

        board.LabelRun($"S{specimens.Length + 1}", hasCracked: false);
        while (board.Now < end)
            RunUntil(board, board.Now.AddMinutes(5), end, 1, 1);
    }

    private static void RunUntil(
        AgingBoard board,
        DateTimeOffset until,
        DateTimeOffset end,
        double workingShare,
        double load
    )
    {
        if (board.Now < end)
            board.Run((until < end ? until : end) - board.Now, workingShare, load);
    }
}
