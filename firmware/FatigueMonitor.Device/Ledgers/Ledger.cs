using System;
using FatigueMonitor.Core;
using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Core.Rainflow;
using FatigueMonitor.Core.State;
using FatigueMonitor.Device.Acquisition;

namespace FatigueMonitor.Device.Ledgers;

/// <summary>
/// All that must survive a power cut.
/// It is one record, so the totals and the setup that made them can never be torn apart.
/// </summary>
internal sealed class Ledger
{
    public readonly Setup Setup;
    public readonly Calibration Calibration;
    public readonly ChangeLog Changes = new();

    /// <summary>Null until the board is configured.</summary>
    public readonly Engine? Engine;

    public long Id;

    /// <summary>
    /// Starts of the board, and reports sent. After a power cut the second may step back, but the first has stepped on.
    /// </summary>
    public long Boots,
        Sequence;
    public long RunningMicroseconds;

    /// <summary>Frames that never reached the engine, or were forgotten in a power cut.</summary>
    public long LostFrames;
    public long Faults;

    /// <summary>This ledger began because the one before it could not be read, so its totals are too low.</summary>
    public bool FollowsLoss;

    /// <summary>Some of its cycles had neither a design curve nor a spectrum, so its sn damage is too low.</summary>
    public bool HasCyclesWithoutCurve;

    /// <summary>
    /// Some of its cycles were assessed under another material, notch or rule, which cannot be undone.
    /// </summary>
    public bool HasCyclesOfEarlierSetup;

    /// <summary>
    /// It stays set until it is rearmed, so that neither a restart nor a dip in the total starts a rig again.
    /// </summary>
    public bool IsTripped;

    public Ledger(long id, Setup setup, Calibration calibration)
    {
        Id = id;
        Setup = setup;
        Calibration = calibration;
        Engine = setup.Profile == null ? null : new Engine(setup.Profile);
        if (Engine != null)
            Engine.Accumulator.Events.Figure = setup.ModelSum;
    }

    public static long NewId(Random random)
    {
        byte[] bytes = new byte[8];
        random.NextBytes(bytes);
        return BitConverter.ToInt64(bytes, 0);
    }

    public static Ledger Read(ByteReader reader)
    {
        var ledger = new Ledger(reader.ReadLong(), Setup.Read(reader), Calibration.Read(reader))
        {
            Boots = reader.ReadCount(),
            Sequence = reader.ReadCount(),
            RunningMicroseconds = reader.ReadCount(),
            LostFrames = reader.ReadCount(),
            Faults = reader.ReadCount(),
        };
        int doubts = reader.ReadInt(0, 7);
        ledger.FollowsLoss = (doubts & 1) != 0;
        ledger.HasCyclesWithoutCurve = (doubts & 2) != 0;
        ledger.HasCyclesOfEarlierSetup = (doubts & 4) != 0;
        ledger.IsTripped = reader.ReadBool();
        ledger.Changes.Read(reader);
        if (ledger.Engine != null)
            EngineState.Read(ledger.Engine, reader);

        return ledger;
    }

    /// <summary>The start of the record, which does not change while the ledger counts.</summary>
    public void WriteSetup(ByteWriter writer)
    {
        writer.Write(Id);
        Setup.Write(writer);
    }

    public void WriteState(ByteWriter writer, long framesAtRisk)
    {
        Calibration.Write(writer);
        writer.Write(Boots);
        writer.Write(Sequence);
        writer.Write(RunningMicroseconds);
        writer.Write(LostFrames + framesAtRisk);
        writer.Write(Faults);
        writer.Write((FollowsLoss ? 1 : 0) + (HasCyclesWithoutCurve ? 2 : 0) + (HasCyclesOfEarlierSetup ? 4 : 0));
        writer.Write(IsTripped);
        Changes.Write(writer);
        if (Engine != null)
            EngineState.Write(Engine, writer);
    }

    /// <summary>
    /// Takes over another ledger's totals and notes why. The open ranges are banked as half cycles, because a range
    /// that ran from a reading under one zero or profile to a reading under another would be a cycle that never
    /// happened.
    /// </summary>
    public void CarryOn(Ledger from, ChangeKind why)
    {
        Boots = from.Boots;
        Sequence = from.Sequence;
        RunningMicroseconds = from.RunningMicroseconds;
        Faults = from.Faults;
        FollowsLoss = from.FollowsLoss;
        IsTripped = from.IsTripped;
        if (from.Engine != null && Engine != null)
        {
            LostFrames = from.LostFrames;
            EngineState.Carry(from.Engine, Engine);
            CycleAccumulator carried = Engine.Accumulator;
            carried.Events.Closed.Rescale(
                carried.Events.Now,
                from.Setup[Setting.RateMillihertz],
                Setup[Setting.RateMillihertz]
            );
            Profile before = from.Engine.Profile,
                after = Engine.Profile;
            bool hasCycles = Engine.Tally.Cycles != 0,
                lacksSpectrum = before.IsOutdated || after.IsOutdated;
            HasCyclesWithoutCurve =
                from.HasCyclesWithoutCurve || (hasCycles && lacksSpectrum && !before.HasDesignCurve);
            bool isRoughlyPriced = Engine.Tally.Capped(DamageSum.SnOutsideSpectrum) != 0 && !after.HasCurveOf(before);
            HasCyclesOfEarlierSetup =
                from.HasCyclesOfEarlierSetup || isRoughlyPriced || (hasCycles && !Setup.AssessesLike(from.Setup));
        }

        Changes.CopyFrom(from.Changes);
        Changes.Add(why, RunningMicroseconds, Engine == null ? 0 : Engine.Tally.Capped(DamageSum.Hull));
    }
}
