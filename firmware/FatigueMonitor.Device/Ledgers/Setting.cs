namespace FatigueMonitor.Device.Ledgers;

/// <summary>The whole-number settings of a <see cref="Setup"/>, in their stored order.</summary>
public enum Setting
{
    Gauges,
    RateMillihertz,

    /// <summary>Of the first gauge. The next two settings are those of the second and third.</summary>
    GaugeFactorPpm,
    SecondGaugeFactorPpm,
    ThirdGaugeFactorPpm,
    GaugeMilliohms,

    /// <summary>Of one wire of a three-wire connection.</summary>
    LeadMilliohms,
    ShuntOhms,

    /// <summary>A reading further than this from the last good one is a fault.</summary>
    JumpLimitMicrostrain,

    /// <summary>At rest within this of zero, the zero follows the reading. 0 turns that off.</summary>
    ZeroTrackingMicrostrain,

    /// <summary>
    /// The figure that governs the trip output, alarms and remaining life: 0 hull, 1 Itoh, 2 the design curve.
    /// </summary>
    Model,
    DamageLimitPpm,

    /// <summary>0 for no trip on damage.</summary>
    TripDamagePpm,
    TripsOnFault,

    /// <summary>Of the service before the ledger began. It is added to every damage figure that is reported.</summary>
    PriorDamagePpm,

    /// <summary>The converters: 0 AD4130-8, 1 ADS1220.</summary>
    FrontEnd,

    /// <summary>
    /// Of the first channel: 0 quarter, 1 half, 2 full, 3 half and 4 full with gauges across the stress, 5 unused.
    /// The next two settings are those of the second and third.
    /// </summary>
    Bridge,
    SecondBridge,
    ThirdBridge,

    /// <summary>For bridges with gauges across the stress.</summary>
    PoissonRatioPpm,

    /// <summary>1 if the first channel is a shaft's bending bridge, and the second its torque bridge.</summary>
    IsOnShaft,
}
