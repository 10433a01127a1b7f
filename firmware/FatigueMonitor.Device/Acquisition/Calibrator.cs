using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>Measures a new zero, or a new gain with the shunt resistors, over the next few seconds of bursts.</summary>
internal sealed class Calibrator
{
    private const int BurstsToAverage = 8,
        BurstsToSettle = 4;

    /// <summary>A quarter of the converter's span, or 16,000 µε on one gauge: more means a wiring fault.</summary>
    private const int LargestZero = 1 << 21;

    private readonly ConverterBank _bank;
    private readonly FrameDecoder _decoder;
    private readonly IPins _pins;
    private readonly RestMeter _rest;
    private readonly int[] _unshunted = new int[3];
    private Stage _stage;
    private bool _usesShunts;
    private Ledger? _ledger;

    /// <summary>Frames that were sampled before the stage began, and have yet to come.</summary>
    private long _earlierFrames;

    public Calibrator(ConverterBank bank, FrameDecoder decoder, IPins pins)
    {
        _bank = bank;
        _decoder = decoder;
        _pins = pins;
        _rest = new RestMeter(decoder);
    }

    private enum Stage
    {
        Idle,
        Unshunted,
        Settling,
        Shunted,
        Recovering,
    }

    public bool IsBusy => _stage != Stage.Idle;

    /// <summary>Once it is no longer busy: the new calibration, or null and an <see cref="Error"/>.</summary>
    public Calibration? Result { get; private set; }

    public string? Error { get; private set; }

    /// <summary>What <see cref="BeginCheck"/> has found so far. Whoever has used it sets it to null.</summary>
    public GaugeCheck? Check { get; set; }

    /// <summary>Measures the gauges and their shunts, and changes nothing.</summary>
    public void BeginCheck(Ledger ledger, INoiseMeter meter)
    {
        Begin(ledger, usesShunts: true);
        Check = new GaugeCheck(ledger, _decoder.Channels, meter);
    }

    public void Begin(Ledger ledger, bool usesShunts)
    {
        _ledger = ledger;
        _usesShunts = usesShunts;
        Result = null;
        Error = null;
        Enter(Stage.Unshunted);
    }

    /// <summary>Call it at every step, with the number of frames that have just been summarised.</summary>
    public void Step(int frames)
    {
        if (_bank.Failed != 0)
        {
            Fail("a converter is not working");
            Enter(Stage.Idle);
            return;
        }

        if (frames == 0 || (_earlierFrames -= frames) + frames > 0)
            return;

        _rest.AddBlock(frames);
        bool isMeasuring = _stage == Stage.Unshunted || _stage == Stage.Shunted;
        if (isMeasuring && Check != null)
            StepCheck(Check, frames);
        else if (isMeasuring && _decoder.Health.IsBroken)
            Fail("a gauge is faulty");
        else if (isMeasuring && !_rest.IsStill)
            Fail("the load is changing: stop the machine first");
        else if (_rest.Frames >= _bank.BurstFrames * (isMeasuring ? BurstsToAverage : BurstsToSettle))
            Advance();
    }

    internal static bool IsBalanced(long code) => code <= LargestZero && code >= -LargestZero;

    /// <summary>Gives 0 if the step is far from the bridge's.</summary>
    internal static int Gain(long measuredStep, Bridge bridge)
    {
        long gain = measuredStep >= 0 ? 0 : (bridge.ShuntStep << (Calibration.GainBits - 8)) / measuredStep;
        return gain > Calibration.UnitGain * 9 / 10 && gain < Calibration.UnitGain * 11 / 10 ? (int)gain : 0;
    }

    /// <summary>A check goes on through faults and movement, since it is there to show them.</summary>
    private void StepCheck(GaugeCheck check, int frames)
    {
        if (_stage == Stage.Unshunted)
        {
            check.Add(_bank.Backlog, frames, _decoder.Health);
            if (check.IsFull)
                Enter(Stage.Settling);
        }
        else if (_rest.Frames >= _bank.BurstFrames * BurstsToAverage)
        {
            check.NoteShunted(_rest);
            Enter(Stage.Recovering);
        }
    }

    private void Advance()
    {
        if (_stage == Stage.Settling || _stage == Stage.Recovering)
        {
            Enter(_stage == Stage.Settling ? Stage.Shunted : Stage.Idle);
            return;
        }

        Calibration result = _ledger!.Calibration.Copy();
        for (int gauge = 0; gauge < _decoder.Channels.Length; gauge++)
        {
            if (!_decoder.Channels[gauge].IsUsed)
                continue;

            int code = _rest.MeanCode(gauge);
            if (_stage == Stage.Shunted)
                result.Gain[gauge] = Gain(code - _unshunted[gauge], new Bridge(_ledger.Setup, gauge));
            else
                _unshunted[gauge] = code;

            result.Zero[gauge] = _unshunted[gauge];
            if (result.Gain[gauge] == 0 || !IsBalanced(result.Zero[gauge]))
            {
                Fail(
                    result.Gain[gauge] == 0
                        ? "the shunt step is over 10 % off: check the gauge and shunt resistances"
                        : "a bridge is far out of balance: check its wiring"
                );
                return;
            }
        }

        if (_stage == Stage.Unshunted && _usesShunts)
        {
            Enter(Stage.Settling);
            return;
        }

        Result = result;
        Enter(_usesShunts ? Stage.Recovering : Stage.Idle);
    }

    private void Fail(string error)
    {
        Error = error;
        Result = null;
        Enter(_stage == Stage.Unshunted ? Stage.Idle : Stage.Recovering);
    }

    private void Enter(Stage stage)
    {
        _stage = stage;
        _rest.Clear();
        _pins.ConnectShunts(stage == Stage.Settling || stage == Stage.Shunted);
        _earlierFrames = _bank.Backlog.Count + _bank.Waiting;
        _decoder.IsBlanked = stage > Stage.Unshunted;
    }
}
