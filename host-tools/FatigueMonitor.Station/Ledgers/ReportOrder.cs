using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Forecasts;
using FatigueMonitor.Station.Alarms;
using FatigueMonitor.Station.Ingestion;

namespace FatigueMonitor.Station.Ledgers;

/// <summary>
/// Decides what a report is to a device's history, and keeps track of the streams that are not shown.
/// One that is out of order is a straggler, unless its stream goes on. Then the board has restarted from an older
/// state; or, if the shown stream goes on too, there are two boards.
/// </summary>
internal sealed class ReportOrder(DeviceState state, Report report, AlarmLimits limits, long now)
{
    /// <summary>A power cut, or a second link that lags, is behind by less running time than this.</summary>
    private const double NearSeconds = 120;

    /// <summary>Of the limit. A power cut loses less.</summary>
    private const double LargestDip = 0.05;

    private const int ReportsToBelieve = 3;
    private const long RestartMilliseconds = 2000;
    private const long BetweenSwitchesMilliseconds = 600_000;
    private const int MostOthers = 8;

    private readonly Position _position = Position.Of(report);
    private readonly double _seconds = report.RunningSeconds();
    private readonly double _damage = report.Points.Sum(point =>
        point.ClosedDamage.GetValueOrDefault(point.Model) is > 0 and var closed ? closed : point.GoverningDamage()
    );

    /// <summary>What the report's own stream carried when it was last shown.</summary>
    public Carry? OwnCarry { get; private set; }

    private bool IsOfShownLedger => _position.Ledger == state.At.Ledger;

    private bool IsOfShownBoot => IsOfShownLedger && _position.Boot == state.At.Boot;

    private double ShownDamage => state.Trends.Sum(trend => DamageOf(trend.Latest));

    private double Advance => _seconds - state.Latest!.Seconds;

    private long ShownQuietFor => now - (state.HeardAt ?? 0);

    /// <summary>A stream that is quiet for so many milliseconds has ended.</summary>
    private double Lapse => 1000 * Math.Max(60, 4 * limits.SilenceSeconds);

    /// <summary>Closed damage never falls, so it is taken where a report gives it.</summary>
    public static double DamageOf(DamageSample sample) => sample.Closed > 0 ? sample.Closed : sample.Total;

    public Arrival Place(bool isRetained)
    {
        if (state.Latest is null)
            return Arrival.Next;

        ForgetQuietStreams();
        var other = state.Others.FindLast(IsStreamOfReport);
        bool isUnknownLedger = other is null && !IsOfShownLedger && !state.HasEnded(_position.Ledger);
        if (isUnknownLedger && !state.HasRival)
            return Leave(Arrival.Afresh);
        if (other is null && IsNews())
            return HasLostDamage() ? Leave(Arrival.Afresh) : Arrival.Next;

        bool isRepeat = _position == state.At || (_position == other?.At);
        return isRepeat || isRetained ? Arrival.Late : Follow(other);
    }

    private static bool Exceeds(double damage, double other) => damage > (1.02 * other) + 1e-12;

    private void ForgetQuietStreams()
    {
        bool IsQuiet(OtherStream other) => Math.Abs(now - other.HeardAt) > Lapse;
        OtherStream Ended(OtherStream other) => other with { Returns = 0, WasOusted = false, IsRival = false };

        state.Others.RemoveAll(other => IsQuiet(other) && other.At.Ledger == state.At.Ledger);
        state.Others = state.Others.ConvertAll(other => IsQuiet(other) ? Ended(other) : other);
    }

    /// <summary>
    /// Copies of one ledger differ in their boot numbers, or else in their damage or their running time.
    /// </summary>
    private bool IsStreamOfReport(OtherStream other)
    {
        if (other.At.Ledger != _position.Ledger)
            return false;
        if (!IsOfShownBoot)
            return !IsOfShownLedger || other.At.Boot == _position.Boot;

        if (
            other.IsRival
            && other.At.Boot == _position.Boot
            && (Exceeds(other.Damage, ShownDamage) || Exceeds(ShownDamage, other.Damage))
            && Math.Abs(other.Seconds - state.Latest!.Seconds) <= NearSeconds
        )
        {
            return Math.Abs(_damage - other.Damage) < Math.Abs(_damage - ShownDamage);
        }

        bool continuesShown = _position.IsAfter(state.At) && Advance <= NearSeconds + (10 * state.LastAdvance);
        bool isNearer = Math.Abs(_seconds - other.Seconds) < Math.Abs(Advance) || !_position.IsAfter(state.At);
        return other.At.Boot == _position.Boot && !continuesShown && isNearer;
    }

    /// <summary>With no sequence number, only its totals tell a new report from a repeated one.</summary>
    private bool IsNews()
    {
        if (_position != state.At || _position.Seq != 0)
            return _position.IsAfter(state.At);

        var known = state.Trends.Select(trend => trend.Latest.Total);
        return Advance > 0 || !report.Points.Select(point => point.GoverningDamage()).SequenceEqual(known);
    }

    /// <summary>A change of setup may price the damage again.</summary>
    private bool HasLostDamage()
    {
        bool HasFallen(DamageTrend trend, PointReport point) =>
            trend.Model == point.Model
            && trend.ChangeCount >= report.ChangeCount
            && DamageOf(trend.Latest) - point.GoverningDamage() > LargestDip * trend.Limit;

        return Advance < -NearSeconds
            || (report.Points.Count == 0 && state.Trends.Count > 0)
            || state.Trends.Zip(report.Points, HasFallen).Contains(true);
    }

    private Arrival Follow(OtherStream? known)
    {
        var other = Heard(known);
        state.Others.Remove(known!);

        bool hasFallenShort =
            known?.Milestone is { } milestone && _seconds >= milestone.Seconds && Exceeds(milestone.Total, _damage);
        bool isCopyOfShown =
            IsOfShownBoot && Math.Abs(Advance) <= NearSeconds && !hasFallenShort && !Exceeds(_damage, ShownDamage);
        bool takesTurns = other.WasOusted || (other.Returns >= ReportsToBelieve && other.InARow < other.Returns);
        bool isRival = other.IsRival || (takesTurns && !isCopyOfShown);
        if (isRival && ShownQuietFor <= Lapse)
            return Contest(other);

        // A burst of stragglers leaves no time for a restart.
        bool hadTime = !IsOfShownLedger || _position.Seq == 0 || ShownQuietFor >= RestartMilliseconds;
        if (other.InARow < ReportsToBelieve || !hadTime)
        {
            Remember(other);
            return Arrival.Late;
        }

        OwnCarry = other.Carry;
        bool isStepBack = IsOfShownLedger && _position.Seq > 0 && !HasLostDamage();
        return isStepBack ? Arrival.Next : Leave(Arrival.Afresh, isOusted: true);
    }

    private OtherStream Heard(OtherStream? known)
    {
        int returns = known is not null && _position.IsAfter(known.At) ? known.Returns : 0;
        return (known ?? new OtherStream(_position, _seconds, now)) with
        {
            At = _position,
            Seconds = _seconds,
            HeardAt = now,
            Damage = _damage,
            Milestone =
                _seconds < known?.Milestone?.Seconds ? known.Milestone : new(state.Latest!.Seconds, ShownDamage, 0),
            HasTripped = report.Warnings.Contains(Warning.Tripped),
            Returns = returns + 1,
            InARow = returns > 0 && known!.ShownAt == state.At ? known.InARow + 1 : 1,
            ShownAt = state.At,
        };
    }

    /// <summary>The worse of two boards is shown. Each switch begins a series, so a small lead has to wait.</summary>
    private Arrival Contest(OtherStream other)
    {
        state.Carry = state.Carry?.Without(_position.Ledger);
        OwnCarry = other.Carry?.Without(state.At.Ledger);
        double Used(PointReport point, int index) =>
            (point.GoverningDamage() + (OwnCarry?.Of(report, index) ?? 0)) / point.Limit;

        double used = report.Points.Select(Used).DefaultIfEmpty().Max();
        double shown = state.Carry is null ? state.CountedUsed : state.OwnUsed;
        bool matters = used > shown + LargestDip || (used >= 1 && shown < 1);
        if (matters || (Exceeds(used, shown) && Math.Abs(now - state.SwitchedAt) >= BetweenSwitchesMilliseconds))
        {
            state.SwitchedAt = now;
            Remember(Shown() with { Used = shown, IsRival = true });
            return Arrival.WorseRival;
        }

        Remember(other with { Used = used, Carry = OwnCarry, IsRival = true });
        return Arrival.Rival;
    }

    private Arrival Leave(Arrival arrival, bool isOusted = false)
    {
        Remember(Shown() with { WasOusted = isOusted && ShownQuietFor <= Lapse });
        return arrival;
    }

    private OtherStream Shown() =>
        new(state.At, state.Latest!.Seconds, now) { Carry = state.Carry, Damage = ShownDamage };

    private void Remember(OtherStream other) => state.Others = [.. state.Others.TakeLast(MostOthers - 1), other];
}
