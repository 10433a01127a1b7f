using System.Collections.Concurrent;
using FatigueMonitor.Analysis.Loops;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Analysis.UserFiles;
using Figures = System.Collections.Generic.Dictionary<string, double>;

namespace FatigueMonitor.Analysis.Models;

/// <summary>Runs the host's models on one block. They share its loops.</summary>
internal sealed class Assessor
{
    private const string NoCurve = "a design curve: add --fat or --curve, or a designCurve in the job file";

    /// <summary>In the order in which they are listed.</summary>
    private static readonly OrderedDictionary<Model, Func<Assessor, Model, ModelResult>> Methods = new()
    {
        [Model.Hull] = (assessor, model) => assessor.ByLoop(model, assessor.HullLife, assessor.HullFigures),
        [Model.Mamiya] = (assessor, model) => assessor.ByLoop(model, assessor.MamiyaLife, assessor.HullFigures),
        [Model.HullNp] = (assessor, _) => assessor.HullNp(PlasticPathHull.Weight),
        [Model.Itoh] = (assessor, model) => assessor.ByLoop(model, StrainModels.Itoh, ItohFigures),
        [Model.MeiDong] = (assessor, model) => assessor.ByLoop(model, StrainModels.MeiDong, MeiDongFigures),
        [Model.Carpinteri] = (assessor, model) => assessor.ByLoop(model, assessor.CarpinteriLife, assessor.Poisson),
        [Model.FatemiSocie] = (assessor, model) => assessor.CriticalPlane(model),
        [Model.Principal] = (assessor, model) => assessor.ByGoodman(model, StressModels.Principal),
        [Model.Tresca] = (assessor, model) => assessor.ByGoodman(model, StressModels.Tresca),
        [Model.VonMises] = (assessor, model) => assessor.ByGoodman(model, stress => stress.VonMises),
        [Model.Sines] = (assessor, model) => assessor.ByAmplitude(model, assessor.SinesAmplitude),
        [Model.Weld] = (assessor, model) => assessor.ByRange(model, assessor.WeldRange),
        [Model.Sn] = (assessor, model) => assessor.ByRange(model, assessor.DesignRange),
    };

    private readonly LoadBlock _block;
    private readonly ModelOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly Lazy<(double Cycles, Hysteresis Loop)[]> _loops;
    private readonly ConcurrentDictionary<Hysteresis, double> _gammaDevs = [];
    private readonly ConcurrentDictionary<Hysteresis, double> _hullLives = [];

    public Assessor(LoadBlock block, ModelOptions options, CancellationToken cancellation = default)
    {
        _block = block;
        _options = options;
        _cancellation = cancellation;
        _loops = new(CountLoops);
    }

    public static IReadOnlyList<Model> Models => Methods.Keys;

    /// <summary>Told how far a plane search has come, from 0 to 1, on any thread.</summary>
    public Action<double> OnProgress { get; init; } = _ => { };

    /// <summary>The block had so many loops that the models which go loop by loop saw a sample.</summary>
    public bool IsSample { get; private set; }

    public double CyclesTakenAsOne { get; private set; }

    public static Model Find(string name)
    {
        if (Methods.ContainsKey(new Model(name)))
            return new Model(name);

        string hint = Suggestion.For(name, Models.Select(model => model.Name));
        throw new InputException($"Unknown model '{name}'.{hint} Use {string.Join(", ", Models)}.");
    }

    public ModelResult Assess(Model model) => Methods[model](this, model);

    public ModelResult HullNp(double weight)
    {
        double Life(Hysteresis loop) => PlasticPathHull.Life(loop.Material, HullLife(loop), loop.FNp, weight);
        return ByLoop(Model.HullNp, Life, loop => new() { ["fNp"] = loop.FNp });
    }

    private static Figures ItohFigures(Hysteresis loop) =>
        new() { ["fNp"] = loop.FNp, ["principalStrainRange"] = loop.PrincipalStrainRange };

    private static Figures MeiDongFigures(Hysteresis loop) => new() { ["gNp"] = StrainModels.PathMoment(loop) };

    private double GammaDev(Hysteresis loop) => _gammaDevs.GetOrAdd(loop, StrainModels.GammaDev);

    private double HullLife(Hysteresis loop) =>
        _hullLives.GetOrAdd(loop, _ => StrainModels.Hull(loop, GammaDev(loop), _options.MeanStress));

    private double MamiyaLife(Hysteresis loop) => StrainModels.Hull(loop, GammaDev(loop), MeanStressRule.Mamiya);

    private Figures HullFigures(Hysteresis loop) =>
        new()
        {
            ["gammaDev"] = GammaDev(loop),
            ["stressAmplitudeMPa"] = loop.Yielding.Stress(loop.Material),
            ["meanStressMPa"] = LifeEquation.MeanStress(loop.MiddleStress),
        };

    private double CarpinteriLife(Hysteresis loop) =>
        Carpinteri.Life(loop, _options.PoissonRatio, _block.InfersHoopStrain && !_block.FollowsNeuber);

    private Figures Poisson(Hysteresis loop)
    {
        double? chosen = _options.PoissonRatio?.Invoke(loop.Yielding.EquivalentStrain);
        return new() { ["poissonRatio"] = chosen ?? loop.Yielding.PoissonRatio };
    }

    private double SinesAmplitude(Hysteresis loop) => StressModels.SinesAmplitude(loop, _options.SinesM);

    private double WeldRange(Hysteresis loop) => StressModels.WeldRange(loop, _options.WeldNormalDegrees);

    private double DesignRange(Hysteresis loop) => StressModels.DesignRange(loop, _options.DesignCurve!);

    private Hysteresis Whole() => new(_block.Slice(0, _block.Length, 1));

    /// <summary>The long loops come last, so equal parts of the list would not be equal work.</summary>
    private ParallelQuery<T> InParallel<T>(IEnumerable<T> items) =>
        Partitioner
            .Create(items, EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .AsOrdered()
            .WithCancellation(_cancellation);

    private (double Cycles, Hysteresis Loop)[] CountLoops()
    {
        var loops = BlockLoops.Of(_block, out bool isSample);
        if (_options.IsOneCycle && loops.Count > 0)
        {
            CyclesTakenAsOne = loops.Sum(loop => loop.Cycles);
            return [(1, Whole())];
        }

        IsSample = isSample;
        return [.. InParallel(loops).Select(each => (each.Cycles, new Hysteresis(each.Loop.CutFrom(_block))))];
    }

    private ModelResult ByGoodman(Model model, Func<Tensor, double> equivalent) =>
        ByAmplitude(model, loop => StressModels.GoodmanAmplitude(loop, equivalent, _options.HasVonMisesMean));

    private ModelResult ByAmplitude(Model model, Func<Hysteresis, double> amplitude)
    {
        double Life(Hysteresis loop) => StressModels.BasquinLife(loop, amplitude(loop));
        return ByLoop(model, Life, loop => new() { ["reversedAmplitudeMPa"] = amplitude(loop) });
    }

    private ModelResult ByRange(Model model, Func<Hysteresis, double> range)
    {
        if (_options.DesignCurve is not { } curve)
            return new ModelResult(model, double.NaN, NoCurve);

        double Life(Hysteresis loop) => Math.Max(0.5, curve.Life(range(loop)));
        return ByLoop(model, Life, loop => new() { ["stressRangeMPa"] = range(loop) });
    }

    private ModelResult ByLoop(Model model, Func<Hysteresis, double> life, Func<Hysteresis, Figures> figures)
    {
        var lives = InParallel(_loops.Value).Select(each => (each.Cycles, each.Loop, Life: life(each.Loop))).ToList();
        if (lives.Count == 0)
            return new ModelResult(model, double.PositiveInfinity);

        var worst = lives.MinBy(each => each.Life);
        double damage = lives.Sum(each => each.Cycles / each.Life);
        return new ModelResult(model, 1 / damage) { Figures = figures(worst.Loop), WorstLoopLife = worst.Life };
    }

    private ModelResult CriticalPlane(Model model)
    {
        var plane = FatemiSocie.Search(Whole(), _block.Gate, _options.FatemiSocieK, OnProgress, _cancellation);
        var figures = new Figures { ["planeDegrees"] = plane.Degrees, ["planeTiltDegrees"] = plane.TiltDegrees };
        return new ModelResult(model, 1 / plane.Damage) { Figures = figures, ByAngle = plane.ByAngle };
    }
}
