using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Converter;

namespace FatigueMonitor.Device.Ledgers;

/// <summary>Each setting's default and range. As code they stay in flash, where a table would take memory.</summary>
internal static class SettingLimits
{
    public static int Default(Setting setting) =>
        FirstOfItsKind(setting) switch
        {
            Setting.Gauges => 3,
            Setting.RateMillihertz => 100_000,
            Setting.GaugeFactorPpm => 2_000_000,
            Setting.GaugeMilliohms => 350_000,
            Setting.ShuntOhms => 174_000,
            Setting.JumpLimitMicrostrain => 10_000,
            Setting.DamageLimitPpm => 1_000_000,
            _ => 0,
        };

    public static int Least(Setting setting) =>
        FirstOfItsKind(setting) switch
        {
            Setting.Gauges or Setting.DamageLimitPpm => 1,
            Setting.RateMillihertz or Setting.JumpLimitMicrostrain => 100,
            Setting.GaugeFactorPpm => 1_000_000,
            Setting.GaugeMilliohms => 60_000,
            Setting.ShuntOhms => 10_000,
            _ => 0,
        };

    public static int Most(Setting setting) =>
        FirstOfItsKind(setting) switch
        {
            Setting.Gauges => 3,
            Setting.RateMillihertz or Setting.ShuntOhms => 10_000_000,
            Setting.GaugeFactorPpm or Setting.GaugeMilliohms => 5_000_000,
            Setting.LeadMilliohms => 50_000,
            Setting.JumpLimitMicrostrain => 100_000,
            Setting.ZeroTrackingMicrostrain => 500,
            Setting.Model => 2,
            Setting.DamageLimitPpm or Setting.TripDamagePpm or Setting.PriorDamagePpm => 8_000_000,
            Setting.FrontEnd => (int)Chip.Ads1220,
            Setting.Bridge => (int)BridgeKind.Unused,
            Setting.PoissonRatioPpm => 500_000,
            _ => 1,
        };

    private static Setting FirstOfItsKind(Setting setting) =>
        setting switch
        {
            Setting.SecondGaugeFactorPpm or Setting.ThirdGaugeFactorPpm => Setting.GaugeFactorPpm,
            Setting.SecondBridge or Setting.ThirdBridge => Setting.Bridge,
            _ => setting,
        };
}
