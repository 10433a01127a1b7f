using FatigueMonitor.Core;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Commands;

/// <summary>Times a scratch engine on each test signal, a few frames at a step, so that the real one goes on counting.</summary>
internal sealed class SelfBenchmark
{
    public const int FramesOfEachSignal = 2000;

    private const int FramesInStep = 20;

    private readonly Profile _profile;
    private readonly Stopwatch _time;
    private readonly int[] _frames = new int[Engine.Gauges * FramesInStep];
    private readonly long[] _milliseconds = new long[TestSignal.Names.Length];
    private Engine? _engine;
    private TestSignal? _signal;
    private int _kind;

    public SelfBenchmark(Profile profile, Stopwatch time)
    {
        _profile = profile;
        _time = time;
    }

    public bool IsDone => _kind == _milliseconds.Length;

    public void Step()
    {
        _engine ??= new Engine(_profile);
        _signal ??= new TestSignal(_kind);
        _signal.Fill(_frames, FramesInStep);

        // The tick is coarser than a step, but its errors cancel over a hundred of them.
        long start = _time.Read();
        _engine.Feed(_frames, 0, FramesInStep);
        _milliseconds[_kind] += _time.Read() - start;
        if (_engine.Frames < FramesOfEachSignal)
            return;

        _engine = null;
        _signal = null;
        _kind++;
    }

    public void WriteJson(JsonWriter json)
    {
        json.Raw(",\"frames\":").Integer(FramesOfEachSignal).Raw(",\"milliseconds\":{");
        for (int kind = 0; kind < _milliseconds.Length; kind++)
            json.Quoted(TestSignal.Names[kind]).Raw(':').Integer(_milliseconds[kind]).Raw(',');

        json.Close('}');
    }
}
