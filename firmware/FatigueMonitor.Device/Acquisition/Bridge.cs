using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Device.Acquisition;

/// <summary>
/// One channel's circuit. When its first gauge changes by a share x, it gives r = A·x/(4 + 2B·x) of its excitation,
/// where A is the number of active arms and B their imbalance. The leads make x smaller by R/(R + L).
/// </summary>
internal sealed class Bridge
{
    public const int One = 1_000_000;

    public readonly BridgeKind Kind;

    private readonly Setup _setup;
    private readonly int _gauge;

    public Bridge(Setup setup, int gauge)
    {
        _setup = setup;
        _gauge = gauge;
        Kind = (BridgeKind)setup[Setting.Bridge + gauge];
    }

    /// <summary>A, in millionths.</summary>
    public int ActiveArms =>
        Kind switch
        {
            BridgeKind.Half => 2 * One,
            BridgeKind.Full => 4 * One,
            BridgeKind.HalfPoisson => One + Poisson,
            BridgeKind.FullPoisson => 2 * (One + Poisson),
            _ => One,
        };

    /// <summary>
    /// B, in millionths. In bending, a full bridge's pairs lie on opposite sides and balance each other.
    /// </summary>
    public int Imbalance =>
        Kind switch
        {
            BridgeKind.Quarter => One,
            BridgeKind.HalfPoisson => One - Poisson,
            BridgeKind.FullPoisson when !IsOnShaft => One - Poisson,
            _ => 0,
        };

    /// <summary>The engine's strain for each of the first gauge's. A torque bridge's reads half of the shear.</summary>
    public int Scale =>
        Kind == BridgeKind.Unused ? 0
        : IsOnShaft && _gauge == 1 ? 2
        : 1;

    /// <summary>L. A full bridge has both of its supply leads in series with it.</summary>
    public int SeriesMilliohms => (IsFull ? 2 : 1) * _setup[Setting.LeadMilliohms];

    /// <summary>
    /// In 256ths of a code. A shunt S across an arm R moves the bridge by −R/(2R + 4S).
    /// Its current in the sense lead adds twice that lead to the upper R.
    /// </summary>
    public long ShuntStep
    {
        get
        {
            long lead = _setup[Setting.LeadMilliohms],
                arm = _setup[Setting.GaugeMilliohms] + (IsFull ? 0 : lead);
            return -((arm + (2 * lead)) << (ChipBank.CodeBitsOfExcitation + 8))
                / ((2 * arm) + (4000L * _setup[Setting.ShuntOhms]));
        }
    }

    private bool IsFull => Kind == BridgeKind.Full || Kind == BridgeKind.FullPoisson;

    private bool IsOnShaft => _setup[Setting.IsOnShaft] == 1;

    private int Poisson => _setup[Setting.PoissonRatioPpm];
}
